#include "inventory/word_search.h"

#include "base/text.h"
#include "identity/array_names.h"
#include "identity/pasted_ids.h"
#include "identity/spellings.h"
#include "identity/wwid.h"
#include "inventory/volume_name.h"

#include <QRegularExpression>

#include <algorithm>
#include <cctype>
#include <cstring>

namespace lunmark {

namespace {

QByteArray folded(const QString& text) {
    return text.normalized(QString::NormalizationForm_C).toCaseFolded().toUtf8();
}

/// No typed word can match it, since words hold no line ends.
QString lunMark(const QString& number) {
    return "\n\n" + number + "\n\n";
}

/// How much a match may cut off from what stands around it.
enum class Match { WholeWord, WholeNumbers, AnyPart };

bool holds(const QByteArray& text, const QByteArray& part, Match match) {
    const auto isDigitAt = [&](qsizetype at) { return std::isdigit(byteAt(text, at)) != 0; };
    for (qsizetype from = 0; !part.isEmpty();) {
        const void* found = memmem(text.constData() + from, text.size() - from, part.constData(), part.size());
        if (!found)
            break;
        const qsizetype start = static_cast<const char*>(found) - text.constData();
        const qsizetype end = start + part.size();
        const bool cutsANumber = (isDigitAt(start) && isDigitAt(start - 1)) || (isDigitAt(end - 1) && isDigitAt(end));
        const bool cutsAWord =
            std::isalnum(byteAt(text, end)) != 0 || byteAt(text, end) == '_' || byteAt(text, end) == '-';
        if (match == Match::AnyPart || (!cutsANumber && !(match == Match::WholeWord && cutsAWord)))
            return true;
        from = start + 1;
    }
    return false;
}

struct Term {
    QByteArray literal;
    QByteArray asId;        ///< Empty for short words: "a-b" should not find every id with "ab" in it.
    bool isADevice = false; ///< sda is not part of sdaa.

    static Term of(const QString& text) {
        const QByteArray id = canonicalId(text).toUtf8();
        return {folded(text), id.size() < 6 || id == folded(text) ? QByteArray() : id,
                isKernelName(text) || (text.startsWith("/dev/") && !text.endsWith('/') && !text.contains("/by-id/"))};
    }
    /// Part of an id is cut anywhere.
    [[nodiscard]] bool isIn(const QByteArray& text, Match match) const {
        if (isADevice)
            return holds(text, literal, Match::WholeWord);
        const bool isPartOfAnId = literal.size() >= 4 && std::ranges::all_of(literal, [](unsigned char each) {
                                      return std::isxdigit(each) != 0;
                                  });
        return holds(text, literal, isPartOfAnId ? Match::AnyPart : match) || holds(text, asId, Match::AnyPart);
    }
};

std::vector<std::size_t> textsWithTerms(const std::vector<QByteArray>& texts, const std::vector<Term>& terms,
                                        Match match) {
    std::vector<std::size_t> found;
    for (std::size_t index = 0; index < texts.size(); ++index)
        if (std::ranges::all_of(terms, [&](const Term& term) { return term.isIn(texts[index], match); }))
            found.push_back(index);
    return found;
}

QStringList wordsOf(const Identity& identity) {
    QStringList words{identity.product(), printableBytes(identity.serial)};
    for (const Designator& designator : identity.page.designators)
        if (designator.association == Association::LogicalUnit)
            words << designator.text().remove("naa.")
                  << (designator.type == DesignatorType::Uuid ? hexOf(designator.value) : QString());
    if (const auto& nvme = identity.nvme)
        words << "NVMe" << nvme->subsystem << hexOf(nvme->uuid) << hexOf(nvme->nguid) << hexOf(nvme->eui64);
    return words;
}

QByteArray textOfWords(QStringList words, const Sightings& sightings) {
    words.removeAll(QString());
    for (QString& word : words)
        word = word.simplified();
    for (const SightingPointer& each : sightings)
        words << lunMark(each->unitNumber());
    words.removeDuplicates();
    QByteArray text = folded(words.join('\n'));
    text.squeeze();
    return text;
}

} // namespace

QByteArray searchTextOf(const Volume& volume, const QString& exportedName) {
    const VolumeUse use = useOf(volume);
    QStringList words{printableBytes(volume.deviceLabel->text),
                      printableBytes(volume.hostLabel),
                      printableBytes(volume.siteLabel),
                      printableBytes(volume.recordedHostLabel),
                      volume.wwid,
                      exportedName,
                      volume.array->volumeName,
                      volume.array->arraySerial,
                      arraySummary(*volume.identity.inquiry, *volume.array)};
    words += wordsOf(volume.identity) + consoleNumbersOf(volume.identity, *volume.array) + use.purposes + use.contents;
    for (const PathPointer& path : volume.paths) {
        words << path->source.text() << (path->host == thisHost() ? QString() : path->host);
        if (!path->device)
            continue;
        const HostDevice& device = *path->device;
        words << device.kernelAddress() << device.blockNode << device.genericNode << path->route->iscsiTarget
              << canonicalId(path->route->targetPort);
        if (device.nvme)
            words << device.nvme->controller << device.nvme->address;
        if (!device.mapName.isEmpty())
            words << "/dev/mapper/" + device.mapName;
        for (const BlockLayer* layer : layersFrom(device.stack))
            words << layer->volumeGroup();
    }
    for (const Finding& finding : volume.findings)
        if (finding.severity != Severity::Note)
            words << nameIn(findingCodeNames, finding.code);
    return textOfWords(words + volume.users() + volume.deviceNames(), volume.evidence.sightings);
}

QByteArray searchTextOf(const VolumeRef& volume, const QByteArray& label) {
    QStringList words = QStringList{printableBytes(label), volume.wwid} + wordsOf(volume.identity());
    for (const Location& location : volume.locations)
        words << location.source.text();
    return textOfWords(words, volume.evidence.sightings);
}

std::vector<std::size_t> textsWithWords(const std::vector<QByteArray>& texts, const QString& words) {
    static const QRegularExpression lunForm(R"((?:\A| )LUN[ :=#]{0,3}0*(\d{1,10})(?= |\z))",
                                            QRegularExpression::CaseInsensitiveOption);
    const QString phrase = words.simplified();
    const Term whole = Term::of(phrase);
    // An id pasted in groups of digits is one id, not many short words.
    if (whole.asId.size() >= 16 && parseHex(whole.asId))
        return textsWithTerms(texts, {whole}, Match::AnyPart);

    const auto lun = lunForm.match(phrase);
    std::vector<Term> terms;
    for (const QString& word : QString(phrase).remove(lunForm).split(' ', Qt::SkipEmptyParts))
        terms.push_back(Term::of(word));
    std::vector<std::size_t> found;
    // A volume may be called "oracle LUN 2" whatever its number is, and "data 1" should not find every volume at LUN 1.
    const bool isOnlyALun = lun.hasMatch() && terms.empty() && phrase.contains(' ');
    if ((terms.size() > 1 || lun.hasMatch()) && !isOnlyALun && phrase.back().isDigit())
        found = textsWithTerms(texts, {whole}, Match::WholeNumbers);
    if (lun.hasMatch())
        terms.push_back({folded(lunMark(lun.captured(1)))});
    for (const Match match : {Match::WholeNumbers, Match::AnyPart})
        if (found.empty())
            found = textsWithTerms(texts, terms, match);
    return found.empty() && !whole.asId.isEmpty() ? textsWithTerms(texts, {whole}, Match::AnyPart) : found;
}

} // namespace lunmark
