#include "exchange/hex_input.h"

#include "base/files.h"
#include "base/text.h"

#include <QRegularExpression>

#include <algorithm>

namespace lunmark {

namespace {

/// The bytes of a line that starts with the offset we have reached and may end in a column of characters.
std::optional<QString> dumpLineBytes(const QString& line, qsizetype reached) {
    static const QRegularExpression form(
        R"(\A\s*(?|([0-9a-fA-F]{2,8})(?::\s+|\s{3,})|([0-9a-fA-F]{8})(?:\s\s|\z))((?:[0-9a-fA-F]{2} {0,2}){0,16}))");
    const auto match = form.match(line);
    if (!match.hasMatch() || match.captured(1).toLongLong(nullptr, 16) != reached)
        return std::nullopt;
    // xxd groups digits in fours and puts its characters after just two blanks.
    return line.mid(match.capturedEnd(1), 1) == ":" ? match.captured(2).section("  ", 0, 0) : match.captured(2);
}

} // namespace

Result<QByteArray> parseHexText(const QString& text) {
    static const QRegularExpression lineEnd(R"(\r\n|[\r\n])");
    static const QRegularExpression separator(R"([\s,:\x{a0}]+)");
    QByteArray bytes;
    std::optional<bool> hasOffsets;
    int number = 0;
    for (const QString& whole : text.split(lineEnd)) {
        ++number;
        QString line = whole.section('#', 0, 0);
        if (line.trimmed().isEmpty())
            continue;
        const auto dumped = dumpLineBytes(line, bytes.size());
        if (!hasOffsets)
            hasOffsets = dumped && dumped->trimmed().size() > 2;
        if (*hasOffsets && !dumped)
            return fail(
                Tr::tr("Line %1 should start with the offset %2.").arg(num(number), hexNumber(bytes.size(), 2)));
        for (const QString& word : (*hasOffsets ? *dumped : line).split(separator, Qt::SkipEmptyParts)) {
            const QString digits = word.startsWith("0x", Qt::CaseInsensitive) ? word.mid(2) : word;
            const auto parsed = parseHex(digits.size() == 1 ? '0' + digits : digits);
            if (!parsed)
                return fail(Tr::tr("Line %1: %2").arg(num(number), parsed.error().message));
            bytes += *parsed;
        }
    }
    if (bytes.isEmpty())
        return fail(Tr::tr("There are no bytes to decode."));
    return bytes;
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
