#include "inventory/search.h"

#include "base/text.h"
#include "identity/wwid.h"

#include <algorithm>
#include <cstring>

namespace lunmark {

namespace {

QByteArray folded(const QString& text) {
    return text.normalized(QString::NormalizationForm_C).toCaseFolded().toUtf8();
}

/// Short words are left alone: "a-b" should not find every id with "ab" in it.
QByteArray asIdIfDifferent(const QString& text) {
    const QByteArray id = canonicalId(text).toUtf8();
    return id.size() < 6 || id == folded(text) ? QByteArray() : id;
}

bool holds(const QByteArray& text, const QByteArray& part) {
    return !part.isEmpty() && memmem(text.constData(), text.size(), part.constData(), part.size()) != nullptr;
}

QStringList wordsOf(const Identity& identity) {
    QStringList words{identity.product(), printableBytes(identity.serial)};
    for (const Designator& designator : identity.page.designators)
        if (designator.association == Association::LogicalUnit)
            words << designator.text().remove("naa.")
                  << (designator.type == DesignatorType::Uuid ? hexOf(designator.value) : QString());
    return words;
}

} // namespace

QByteArray searchTextOf(const Volume& volume) {
    QStringList words{printableBytes(volume.deviceLabel.text), printableBytes(volume.hostLabel),
                      printableBytes(volume.recordedHostLabel), volume.wwid};
    words += wordsOf(volume.identity);
    for (const PathPointer& path : volume.paths) {
        words << path->source.text();
        if (path->host != thisHost())
            words << path->host;
        if (const auto& device = path->device)
            words << device->address.toString() << device->blockNode << device->genericNode
                  << "/dev/mapper/" + device->mapName << path->route.iscsiTarget << canonicalId(path->route.targetPort);
    }
    for (const Finding& finding : volume.findings)
        if (finding.severity != Severity::Note)
            words << nameIn(findingCodeNames, finding.code);
    QByteArray text = folded((words + volume.users() + volume.deviceNames()).join('\n'));
    text.squeeze();
    return text;
}

QByteArray searchTextOf(const HostLabel& label) {
    QStringList words = QStringList{printableBytes(label.text), label.volume.wwid} + wordsOf(label.volume.identity());
    for (const Location& location : label.volume.locations)
        words << location.source.text();
    return folded(words.join('\n'));
}

SearchQuery::SearchQuery(const QString& text) : wholeAsId_(asIdIfDifferent(text.simplified())) {
    for (const QString& word : text.simplified().split(' ', Qt::SkipEmptyParts))
        terms_.push_back({folded(word), asIdIfDifferent(word)});
    // An id pasted in groups of digits is one id, not many short words.
    if (wholeAsId_.size() >= 16 && parseHex(wholeAsId_))
        terms_ = {{folded(text.simplified()), wholeAsId_}};
}

bool SearchQuery::matches(const QByteArray& searchText) const {
    return std::ranges::all_of(
               terms_,
               [&](const Term& term) { return holds(searchText, term.literal) || holds(searchText, term.asId); }) ||
           holds(searchText, wholeAsId_);
}

} // namespace lunmark
