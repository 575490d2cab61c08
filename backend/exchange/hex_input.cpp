#include "exchange/hex_input.h"

#include "base/files.h"
#include "base/text.h"
#include "exchange/offset_dump.h"
#include "scsi/inspector.h"

#include <QRegularExpression>

#include <algorithm>

namespace lunmark {

namespace {

std::vector<DumpLine> dumpLinesOf(QString text) {
    static const QRegularExpression escapedBytes(R"(\A[^\\]*?(["']?)((?:\\x[0-9a-fA-F]{2})+)\1\W*\z)");
    // sg3_utils print the command above its reply.
    static const QRegularExpression command(R"(\A[^\d]*\bcdb\b)", QRegularExpression::CaseInsensitiveOption);
    text.replace(QChar::Nbsp, ' ').replace(u'│', '|').replace(u'┊', ' ');
    std::vector<DumpLine> lines;
    int number = 0;
    for (const QString& line : plainLinesOf(text)) {
        ++number;
        const auto escaped = escapedBytes.match(line);
        if (!line.trimmed().isEmpty() && !command.match(line).hasMatch())
            lines.emplace_back(number, escaped.hasMatch() ? escaped.captured(2).replace("\\x", " ") : line);
    }
    return lines;
}

/// A key, a code and a qualifier in the words of a log: ESXi's, the kernel's or sg3_utils'.
std::optional<Result<QByteArray>> readLoggedSense(const QString& text) {
    static const QRegularExpression form(
        R"((?|sense data: 0x(\w) 0x(\w\w?) 0x(\w\w?)(?!\w| 0x)|sense[ _]?key\W+(?:0x)?0?(\w)\b[\s\S]{0,200}?\bASC\W+(?:0x)?(\w\w?)\W+ASCQ\W+(?:0x)?(\w\w?)\b))",
        QRegularExpression::CaseInsensitiveOption);
    if (text.contains("Invalid sense data"))
        return fail(Tr::tr("The log says that this sense data is not valid."));
    QByteArrayList found;
    for (const QRegularExpressionMatch& match : form.globalMatch(text)) {
        QString digits;
        for (const QString& part : match.capturedTexts().mid(1))
            digits += part.rightJustified(2, '0');
        if (const auto triple = parseHex(digits); triple && !found.contains(*triple))
            found << *triple;
        if (found.size() > 1)
            return fail(Tr::tr("The text holds several sense codes. Decode one at a time."));
    }
    return found.isEmpty() ? std::nullopt : std::optional(found.front());
}

/// Empty unless the line is all bytes, after any quoting or title and before any text column.
std::optional<QByteArray> bytesOfBareLine(const DumpLine& line) {
    static const QRegularExpression quoting(R"(\A[\s>"'`(\[{|,]*\z|\A/[/*]\s*\z|\A\[ *\d+\.\d+\]\s+\z)");
    static const QRegularExpression title(R"(\A(?!.*\b[0-9a-fA-F]{2} [0-9a-fA-F]{2} ).*[g-zG-Z].*[:=][\s"'`(\[{]*\z)");
    static const QRegularExpression closing(R"(\A[\s"'`)\]}|,;.\\]*(?:#.*|//.*|/\*.*)?\z)");
    constexpr std::size_t mostWordsInTitle = 16;
    for (std::size_t first = 0; first < std::min(line.words.size(), mostWordsInTitle); ++first) {
        const QString before = line.text.left(line.words[first].start);
        const bool isTitled = !quoting.match(before).hasMatch();
        if (isTitled && (before.contains('#') || !title.match(before).hasMatch()))
            continue;
        const DumpRow row = readDumpRow(line, first, ByteNotation::LooseHex);
        if (row.bytes.size() >= (isTitled ? 3 : 1) && (row.restShowsBytes || closing.match(row.rest).hasMatch()))
            return row.bytes;
    }
    return std::nullopt;
}

Error faultOfBareLine(const DumpLine& line) {
    const auto parsed = parseHex(QString(line.text).remove(','));
    const QString problem = parsed ? Tr::tr("Hex digits come in pairs.") : parsed.error().message;
    return {Tr::tr("Line %1: %2").arg(num(line.number), problem)};
}

/// od -An -tx2 looks like bytes in groups, but has each group backwards. Only what they spell can show that.
bool seemsSwapped(const QByteArray& bytes, qsizetype groupBytes) {
    QByteArray swapped = bytes;
    for (qsizetype start = 0; groupBytes > 1 && start + groupBytes <= swapped.size(); start += groupBytes)
        std::reverse(swapped.begin() + start, swapped.begin() + start + groupBytes);
    return swapped != bytes && !decoderThatFits(bytes) && decoderThatFits(swapped);
}

Result<QByteArray> readBareHex(const std::vector<DumpLine>& lines) {
    QByteArray bytes;
    qsizetype groupBytes = 0;
    const DumpLine* textAfterBytes = nullptr;
    for (const DumpLine& line : lines) {
        if (line.text.trimmed().startsWith('#'))
            continue;
        if (line.isRepeatMark())
            return fail(Tr::tr("Line %1: without offsets, nothing says how many lines the * stands for. Dump again "
                               "with -v.")
                            .arg(line.number));
        const auto found = bytesOfBareLine(line);
        if (!found && line.resemblesBytes())
            return fail(faultOfBareLine(line));
        if (found && textAfterBytes)
            return fail(
                Tr::tr("Line %1 is not hex, and there are bytes before and after it. Decode one dump at a time.")
                    .arg(textAfterBytes->number));
        if (found && bytes.isEmpty() && line.words.size() > 1)
            groupBytes = line.words.front().digits.size() / 2;
        if (found)
            bytes += *found;
        else if (!bytes.isEmpty() && !textAfterBytes)
            textAfterBytes = &line;
    }
    if (bytes.isEmpty())
        return fail(Tr::tr("There are no bytes to decode."));
    if (seemsSwapped(bytes, groupBytes))
        return fail(wordOrderProblem());
    return bytes;
}

} // namespace

Result<QByteArray> parseHexText(const QString& text) {
    const std::vector<DumpLine> lines = dumpLinesOf(text);
    // A comment above hex may well quote a dump or a log.
    std::vector<DumpLine> uncommented;
    std::ranges::copy_if(lines, std::back_inserter(uncommented),
                         [](const DumpLine& line) { return !line.text.trimmed().startsWith('#'); });
    if (auto bytes = readOffsetDump(uncommented.empty() ? lines : uncommented))
        return *bytes;
    const auto bare = readBareHex(lines);
    constexpr qsizetype tripleBytes = 3;
    return bare && bare->size() > tripleBytes && !text.contains("sense data: 0x")
               ? bare
               : readLoggedSense(text).value_or(bare);
}

Result<QByteArray> bytesOfDump(const QByteArray& contents) {
    QByteArray text = unicodeToUtf8(contents);
    if (text.endsWith('\x1a')) // The DOS end-of-file mark.
        text.chop(1);
    // A stray control character in hex text should get an error that names its line.
    const auto controls =
        std::ranges::count_if(text, [](unsigned char each) { return each < 0x09 || (each > 0x0d && each < 0x20); });
    const bool binary = text.left(4).contains('\0') || controls * 10 > text.size();
    return binary ? contents : parseHexText(QString::fromUtf8(text));
}

} // namespace lunmark
