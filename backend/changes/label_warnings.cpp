#include "changes/label_warnings.h"

#include "base/text.h"
#include "changes/describe.h"
#include "inventory/volume_name.h"

#include <QSet>

#include <map>

namespace lunmark {

QStringList labelWarnings(const std::vector<Change>& changes, const Inventory& inventory) {
    std::map<QByteArray, QStringList> bearers;
    QSet<const Volume*> changing;
    QSet<qint64> moving;
    for (const Change& change : changes) {
        if (change.kind() != ChangeKind::DeviceLabel && change.kind() != ChangeKind::HostLabel)
            continue;
        const Volume* volume = inventory.find(change.volume());
        if (!change.after().isEmpty() && !changing.contains(volume))
            bearers[change.after()] << (volume ? titleWithPlace(*volume) : change.volume().title());
        changing.insert(volume);
        if (const auto attached = change.scope().attached)
            moving.insert(static_cast<qint64>(*attached));
    }
    const auto addIfWanted = [&](const QByteArray& text, const QString& name) {
        if (const auto found = bearers.find(text); found != bearers.end())
            found->second << name;
    };
    for (const Volume& volume : inventory.volumes())
        if (!changing.contains(&volume) && bearers.contains(volume.label().text))
            addIfWanted(volume.label().text, titleWithPlace(volume));
    for (const LabelStatus& status : inventory.labels())
        if (!status.seenAs && !moving.contains(static_cast<qint64>(status.label->id)))
            addIfWanted(status.label->text, Tr::tr("%1 (not in sight)").arg(status.label->volume.title()));
    QStringList warnings;
    for (const auto& [text, names] : bearers)
        if (names.size() > 1)
            warnings << Tr::tr("%n volume(s) would have the label “%1”, among them %2.", nullptr, plural(names.size()))
                            .arg(printableBytes(text), names.back());
    const auto toScc = std::ranges::find_if(changes, [](const Change& change) {
        return change.kind() == ChangeKind::DeviceLabel && change.volume().identity().inquiry->followsScc();
    });
    if (toScc != changes.end())
        warnings << toScc->volume().title() + ": " + sccWarning(*toScc->volume().identity().inquiry);
    return warnings;
}

} // namespace lunmark
