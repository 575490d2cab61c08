#pragma once

#include "base/result.h"

#include <QCoreApplication>
#include <QStringList>

#include <concepts>
#include <cstdint>

namespace lunmark {

/// The one translation context.
struct Tr {
    Q_DECLARE_TR_FUNCTIONS(Lunmark)
};

template <std::integral T>
QString num(T value) {
    return QString::number(value);
}

/// A count as `tr` takes it. English forms go in brackets: "%n volume(s)", "%n (entry|entries)".
template <std::integral T>
int plural(T count) {
    return static_cast<int>(count);
}

QString hexNumber(std::uint64_t value, int digits);
/// A code as the standards write it: 0Ch.
QString hexCode(std::uint64_t value, int digits = 2);
QString hexOf(const QByteArray& bytes, char separator = '\0');
/// Hex digits as people paste them: with 0x, colons, dashes or blanks.
Result<QByteArray> parseHex(const QString& text);
/// Decimal, or hex after 0x.
Result<std::uint64_t> parseNumber(const QString& text, std::uint64_t maximum);

bool isValidUtf8(const QByteArray& bytes);
QByteArray untilNul(const QByteArray& bytes);
/// One harmless line: control, line-breaking and direction-overriding characters become escapes.
QString printable(const QString& text);
/// As `printable`; where the bytes are not UTF-8, all but ASCII are escaped.
QString printableBytes(const QByteArray& bytes);
/// As `printable`, keeping line ends.
QString printableLines(const QString& text);
/// The lines of pasted text, whatever their ends, without a terminal's colours.
QStringList plainLinesOf(QString text);

/// Quoted, where needed, for a command that is shown for copying.
QString shellWord(const QString& text);
QString formatSize(std::uint64_t bytes);
/// A string that sorts "sd2" before "sd10", whatever the case.
QString naturalSortKey(const QString& text);

} // namespace lunmark
