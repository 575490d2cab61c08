#include "identity/pasted_ids.h"

#include "identity/place.h"
#include "identity/wwid.h"

#include <QRegularExpression>

#include <algorithm>
#include <array>

namespace lunmark {

namespace {

constexpr qsizetype shortestIdDigits = 16;
constexpr qsizetype longIdDigits = 32;
/// No system wraps an id in more than this.
constexpr qsizetype longestWrappedId = 256;

QStringList capturesOf(const QRegularExpression& form, const QString& text) {
    QStringList found;
    for (const QRegularExpressionMatch& match : form.globalMatch(text))
        found << match.captured(match.lastCapturedIndex());
    return found;
}

/// A number, without the digit that Linux and AIX put before it. A long id may also stand anywhere in a longer run.
QStringList readingsOfNumber(const QString& run) {
    constexpr qsizetype leastWrapping = 6;
    const QString digits = run.toLower();
    if (digits.size() < shortestIdDigits || digits.size() > longestWrappedId)
        return {};
    QStringList readings{digits};
    if (digits.size() % 8 == 1 && QString("237").contains(digits.front()))
        readings << digits.mid(1);
    if (digits.size() >= longIdDigits + leastWrapping)
        for (qsizetype start = 0; start + longIdDigits <= digits.size(); ++start)
            readings << digits.mid(start, longIdDigits);
    return readings;
}

/// Unbroken, or in groups between colons, dashes or blanks.
QStringList runsOfDigitsIn(const QString& text) {
    static const QRegularExpression unbroken("[0-9a-fA-F]{16,}+");
    static const QRegularExpression joined(
        R"((?:\b0x|(?<![0-9A-Za-z]))([0-9a-fA-F]{2,16}+(?:[:-][0-9a-fA-F]{2,16}+)++)(?![0-9A-Za-z]))");
    static const QRegularExpression spaced(
        R"((?<![0-9A-Za-z])[0-9a-fA-F]{2,16}+(?:(?:[:-]|\h{1,2})[0-9a-fA-F]{2,16}+(?![0-9A-Za-z]))++)");
    static const QRegularExpression separator(R"([\h:-])");
    QStringList runs = capturesOf(unbroken, text);
    for (QString groups : capturesOf(joined, text) + capturesOf(spaced, text))
        runs << groups.remove(separator);
    return runs;
}

/// Two digits, and then the id after its length in hex. Virtual SCSI wraps all that once more.
QStringList idsInAixName(const QString& word) {
    static const QRegularExpression form(R"(\A[0-9A-F]{4}\S{8,}(?:fcp|iscsi|sas|vscsi|scsi)\z)");
    if (!form.match(word).hasMatch())
        return {};
    const QString id = word.mid(4, word.mid(2, 2).toInt(nullptr, 16));
    return idsInAixName(id) << id;
}

/// The word, and what is left as quotes, brackets, folders, prefixes and partition numbers come off.
QStringList peelingsOf(QString word) {
    static const auto layers = std::to_array<QRegularExpression>({
        QRegularExpression(
            R"re(\A(?|"(.+)"|'(.+)'|“(.+)”|‘(.+)’|`(.+)`|\((.+)\)|\[(.+)\]|<(.+)>|\{(.+)\})[.,;:]?\z)re"),
        QRegularExpression(R"(\A(.+?)[.,;:!]\z)"),
        QRegularExpression(R"(\A(/.+?)/+\z)"),
        QRegularExpression(R"(\A(?:/vmfs/devices/disks/|/dev/disks/|/dev/disk/by-(?:id|lunmark)/|/dev/mapper/)(.+)\z)"),
        QRegularExpression(R"(\A(?|(.+)-part\d+|((?:t10|naa|eui|vml)\..+):\d+)\z)"),
        QRegularExpression(
            R"(\A(?:dm-uuid-(?:part\d+-)?mpath-|(?:part\d+-)?mpath-|dm-name-|scsi-|nvme-|wwn-|usb-)(.+)\z)"),
        QRegularExpression(R"(\A(?:/dev/)?(?|(sd[a-z]+)\d+|(nvme\d+n\d+)p\d+|(mpath[a-z]+)\d+)\z)"),
    });
    QStringList peelings{word};
    for (const QRegularExpression& layer : layers) {
        if (const auto match = layer.match(word); match.hasMatch()) {
            word = match.captured(1).trimmed();
            peelings << word;
        }
    }
    return peelings;
}

/// udev's \x20, and the kernel's \0 for the padding of a T10 id.
QString withoutEscapes(const QString& text) {
    return text.contains('\\') ? udevDecoded(QString(text).remove("\\0")) : text;
}

} // namespace

PastedIds idsPastedIn(const QString& text) {
    static const QRegularExpression betweenBlanks(R"(\S+)");
    static const QRegularExpression betweenMarks(R"([^\s"'“”‘’`()\[\]<>{},;=|]+)");
    static const QRegularExpression betweenSeparators(R"([^\s"',;=|]+)");
    // The host's name in a log is no name of a volume.
    static const QRegularExpression logPrefix(R"((?m)^(?:\w{3} +\d+ [\d:.]{8,}|\d{4}-\d\d-\d\dT\S+) \S+ )");
    static const QRegularExpression enclosed(
        R"re((?|"([^"\n]+)"|'([^'\n]+)'|\(([^()\n]+)\)|\b(t10\..+)|(?m)^\h*(\S.*)$))re");
    static const QRegularExpression solarisName(R"(\bc\d+t([0-9a-fA-F]{16,32}?)d\d+(?:[sp]\d+)?\b)");
    static const QRegularExpression esxiNumber(R"(\bvml\.02[0-9a-f]{8}([0-9a-f]{16,})[0-9a-f]{12}\b)");
    static const QRegularExpression esxiSerial(R"(\bvml\.01[0-9a-f]{8}([0-9a-f]{2,})[0-9a-f]{12}\b)");

    const QString trimmed = text.trimmed().remove(logPrefix);
    PastedIds ids{peelingsOf(trimmed)};
    if (const QString plain = withoutEscapes(trimmed); plain != trimmed)
        ids.wholes += peelingsOf(plain);
    QStringList parts = capturesOf(betweenBlanks, trimmed) + capturesOf(betweenSeparators, trimmed) +
                        capturesOf(betweenMarks, trimmed) + capturesOf(enclosed, trimmed);
    parts.removeDuplicates();
    for (const QString& part : parts) {
        ids.words += peelingsOf(withoutEscapes(part));
        ids.serials += idsInAixName(part);
    }
    for (const QString& digits : capturesOf(esxiSerial, trimmed))
        ids.serials << QString::fromUtf8(QByteArray::fromHex(digits.toLatin1()));
    for (const QString& run :
         runsOfDigitsIn(trimmed) + capturesOf(solarisName, trimmed) + capturesOf(esxiNumber, trimmed) + ids.serials)
        ids.numbers += readingsOfNumber(run);
    return ids;
}

bool isKernelName(const QString& word) {
    static const QRegularExpression form(
        R"(\A(?:sd[a-z]+\d*|(?:sg|sr|dm-|md)\d+|nvme\d\w*|(?!.*\b0\d)\d+:\d+:\d+:\d+)\z)");
    return form.match(word).hasMatch() || isAutomaticMapName(word);
}

QStringList longIdsIn(const QString& text) {
    static const QRegularExpression form(R"([0-9a-fA-F]{24,}+|(?:\b[23]|naa\.|eui\.|0x)[0-9a-fA-F]{16}\b)");
    return capturesOf(form, text);
}

bool resemblesAnId(const QString& cell) {
    static const QRegularExpression textId(R"(\A(?:t10\.|/dev/disk/by-id/|scsi-|[01S][A-Z][A-Za-z-]+_\w+_))");
    const auto isLongEnough = [](const QString& run) { return run.size() >= shortestIdDigits; };
    return cell.size() >= shortestIdDigits &&
           (textId.match(cell).hasMatch() || std::ranges::any_of(runsOfDigitsIn(cell), isLongEnough));
}

} // namespace lunmark
