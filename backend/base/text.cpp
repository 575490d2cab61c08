#include "base/text.h"

#include <QRegularExpression>
#include <QStringDecoder>
#include <QTranslator>
#include <QVarLengthArray>

#include <algorithm>
#include <array>

namespace lunmark {

namespace {

/// Qt picks plural forms through translators only, so the source language needs one too.
class EnglishPlurals : public QTranslator {
public:
    using QTranslator::QTranslator;

    [[nodiscard]] bool isEmpty() const override { return false; }
    QString translate(const char* context, const char* source, const char* /*disambiguation*/,
                      int count) const override {
        static const QRegularExpression forms(R"(\((?|()(s)|([^()|]+)\|([^()|]+))\))");
        if (count < 0 || qstrcmp(context, "Lunmark") != 0)
            return {};
        return QString::fromUtf8(source).replace(forms, count == 1 ? "\\1" : "\\2");
    }
};

void installEnglishPlurals() {
    QCoreApplication::installTranslator(new EnglishPlurals(QCoreApplication::instance()));
}

bool needsEscape(QChar character) {
    const char16_t code = character.unicode();
    const bool control = code < 0x20 || (code >= 0x7f && code <= 0x9f);
    const bool separatorOrOverride = (code >= 0x2028 && code <= 0x202e) || (code >= 0x2066 && code <= 0x2069);
    return control || separatorOrOverride;
}

QString escapeOf(char16_t code) {
    switch (code) {
    case '\n':
        return "\\n";
    case '\r':
        return "\\r";
    case '\t':
        return "\\t";
    default:
        return code > 0xff ? "\\u" + hexNumber(code, 4) : "\\x" + hexNumber(code, 2);
    }
}

} // namespace

Q_COREAPP_STARTUP_FUNCTION(installEnglishPlurals)

QString hexNumber(std::uint64_t value, int digits) {
    return QString::number(value, 16).rightJustified(digits, '0');
}

QString hexCode(std::uint64_t value, int digits) {
    return hexNumber(value, digits).toUpper() + 'h';
}

QString hexOf(const QByteArray& bytes, char separator) {
    return QString::fromLatin1(bytes.toHex(separator));
}

Result<QByteArray> parseHex(const QString& text) {
    static const QRegularExpression decoration(R"(\b0[xX]|[\s:-])");
    static const QRegularExpression foreign("[^0-9a-fA-F]");
    const QString digits = QString(text).remove(decoration);
    if (const auto match = foreign.match(digits); match.hasMatch())
        return fail(Tr::tr("“%1” is not a hex digit.").arg(printable(match.captured())));
    if (digits.size() % 2 != 0)
        return fail(Tr::tr("Hex digits come in pairs, and there are %1.").arg(digits.size()));
    return QByteArray::fromHex(digits.toLatin1());
}

Result<std::uint64_t> parseNumber(const QString& text, std::uint64_t maximum) {
    const QString trimmed = text.trimmed();
    bool valid = false;
    const std::uint64_t value = trimmed.startsWith("0x", Qt::CaseInsensitive) ? trimmed.mid(2).toULongLong(&valid, 16)
                                                                              : trimmed.toULongLong(&valid, 10);
    if (!valid || value > maximum)
        return fail(Tr::tr("“%1” is not a number from 0 to %2.").arg(printable(trimmed.left(40)), num(maximum)));
    return value;
}

bool isValidUtf8(const QByteArray& bytes) {
    return bytes.isValidUtf8();
}

QByteArray untilNul(const QByteArray& bytes) {
    const qsizetype end = bytes.indexOf('\0');
    return end < 0 ? bytes : bytes.left(end);
}

QString printable(const QString& text) {
    if (std::ranges::none_of(text, needsEscape))
        return text;
    QString escaped;
    for (const QChar character : text)
        escaped += needsEscape(character) ? escapeOf(character.unicode()) : QString(character);
    return escaped;
}

QString printableBytes(const QByteArray& bytes) {
    if (isValidUtf8(bytes))
        return printable(QString::fromUtf8(bytes.constData(), bytes.size()));
    QString escaped;
    for (const QChar character : QString::fromLatin1(bytes.constData(), bytes.size()))
        escaped +=
            needsEscape(character) || character.unicode() > 0x7f ? escapeOf(character.unicode()) : QString(character);
    return escaped;
}

QString printableLines(const QString& text) {
    QStringList lines = QString(text).replace("\r\n", "\n").split('\n');
    for (QString& line : lines)
        line = printable(line);
    return lines.join('\n');
}

QStringList plainLinesOf(QString text) {
    static const QRegularExpression colour(R"(\x1b\[[0-9;]*m)");
    return text.remove(colour).replace("\r\n", "\n").replace('\r', '\n').split('\n');
}

QString shellWord(const QString& text) {
    static const QRegularExpression harmless(R"(\A[A-Za-z0-9_./:,@+=-]+\z)");
    return harmless.match(text).hasMatch() ? text : '\'' + QString(text).replace('\'', R"('\'')") + '\'';
}

QString formatSize(std::uint64_t bytes) {
    static constexpr std::array units{"B", "KiB", "MiB", "GiB", "TiB", "PiB", "EiB"};
    auto value = static_cast<double>(bytes);
    std::size_t unit = 0;
    for (; value >= 1024; ++unit)
        value /= 1024;
    QString number = QString::number(value, 'f', 1);
    if (number.endsWith(".0"))
        number.chop(2);
    return number + ' ' + units.at(unit);
}

QString naturalSortKey(const QString& text) {
    QVarLengthArray<QChar> key;
    for (qsizetype at = 0; at < text.size();) {
        qsizetype end = at;
        while (end < text.size() && text[end].isDigit())
            ++end;
        if (end == at) {
            key.append(text[at++].toCaseFolded());
            continue;
        }
        // Putting each number's length first orders numbers by value.
        key.append('0');
        key.append(QChar(static_cast<char16_t>(end - at)));
        key.append(text.constData() + at, end - at);
        at = end;
    }
    return QStringView(key).toString();
}

} // namespace lunmark
