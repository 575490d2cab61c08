#include "exchange/listing_text.h"

#include "base/files.h"
#include "base/text.h"

#include <QRegularExpression>
#include <QStringDecoder>

namespace lunmark {

namespace {

Result<ListingText> decodeAs(const QByteArray& contents, const QString& encoding) {
    QStringDecoder decoder(encoding.toLatin1().constData());
    if (!decoder.isValid())
        return fail(
            Tr::tr("“%1” is not an encoding. Try UTF-8, UTF-16LE, Windows-1251, ISO-8859-2, Shift_JIS or GB18030.")
                .arg(printable(encoding.left(40))));
    const QString text = decoder(contents);
    const qsizetype firstBad = text.indexOf(QRegularExpression(R"([\x{0}\x{fffd}])"));
    if (decoder.hasError() || firstBad >= 0)
        return fail(
            Tr::tr("Line %1 is not text in %2.").arg(num(text.left(firstBad).count('\n') + 1), printable(encoding)));
    return ListingText{unicodeToUtf8(text.toUtf8())};
}

Result<ListingText> decodeByGuess(const QByteArray& contents) {
    const QByteArray text = unicodeToUtf8(contents);
    if (text.contains('\0'))
        return fail(
            Tr::tr("This is not text in UTF-8, UTF-16 or Windows-1252: byte %1 is a NUL.").arg(text.indexOf('\0')));
    if (isValidUtf8(text))
        return ListingText{text};
    // Western text has no long runs of accents, no unassigned bytes and no pieces of UTF-8.
    static const QRegularExpression notWestern(
        R"([\x80-\xff]{4}|[\x81\x8d\x8f\x90\x9d]|[\xc2\xc3][\x80-\xbf]|\xe2\x80|\A\xef\xbb\xbf)");
    if (const auto odd = notWestern.match(QString::fromLatin1(contents)); odd.hasMatch())
        return fail(Tr::tr("The file is not valid UTF-8, and line %1 does not look like Windows-1252. Name its "
                           "encoding, or save it as “CSV UTF-8”.")
                        .arg(contents.left(odd.capturedStart()).count('\n') + 1));
    return decodeAs(text, "windows-1252").map([](const ListingText& decoded) {
        return ListingText{decoded.utf8, true};
    });
}

} // namespace

Result<ListingText> decodeListing(const QByteArray& contents, const QString& encoding) {
    if (contents.startsWith("PK\x03\x04") || contents.startsWith("\xd0\xcf\x11\xe0"))
        return fail(Tr::tr("This is a spreadsheet's own file. Save it as CSV first."));
    auto text = encoding.isEmpty() ? decodeByGuess(contents) : decodeAs(contents, encoding);
    if (text && text->utf8.endsWith('\x1a')) // The DOS end-of-file mark.
        text->utf8.chop(1);
    return text;
}

} // namespace lunmark
