#include "inventory/duplicate_labels.h"

#include "base/text.h"

#include <QHash>

#include <algorithm>

namespace lunmark {

void markDuplicateLabels(std::vector<Volume>& volumes) {
    // Each host may well have a "boot" of its own.
    QHash<std::pair<QString, QByteArray>, std::vector<const Volume*>> byHostAndLabel;
    for (const Volume& volume : volumes) {
        const QByteArray text = volume.label().text;
        for (const PathPointer& path : text.isEmpty() ? std::vector<PathPointer>{} : volume.paths)
            if (auto& bearers = byHostAndLabel[{path->host, text}]; bearers.empty() || bearers.back() != &volume)
                bearers.push_back(&volume);
    }
    for (Volume& volume : volumes) {
        for (const PathPointer& path : volume.paths) {
            const auto bearers = byHostAndLabel.constFind({path->host, volume.label().text});
            if (bearers == byHostAndLabel.cend() || bearers->size() < 2)
                continue;
            const Volume& other = *bearers->at(bearers->front() == &volume ? 1 : 0);
            const QString name = Tr::tr("%1 (%2)").arg(other.deviceNames().value(0), printable(other.wwid));
            volume.findings.push_back({FindingCode::DuplicateLabel, Severity::Warning,
                                       bearers->size() == 2
                                           ? Tr::tr("%1 has the label “%2” too.").arg(name, volume.title())
                                           : Tr::tr("%1 and %2 more have the label “%3” too.")
                                                 .arg(name, num(bearers->size() - 2), volume.title())});
            break;
        }
    }
}

} // namespace lunmark
