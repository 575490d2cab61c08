#pragma once

#include "scsi/designation.h"

namespace lunmark {

QString titleOf(DesignationPart part);
/// Its name in JSON and as a command-line option.
QString keyOf(DesignationPart part);
QString exampleOf(DesignationPart part);
/// What an empty port or IP protocol means.
QString defaultOf(DesignationPart part);

Result<QByteArray> encodePart(DesignationPart part, const QString& text, Dialect dialect);
/// How many of the leading bytes belong to the part; nothing if they end too soon.
std::optional<qsizetype> partLength(DesignationPart part, const QByteArray& bytes);
QString decodePart(DesignationPart part, const QByteArray& bytes);

/// Exactly `length` bytes of hex, in any pasted form.
Result<QByteArray> parseFixedHex(const QString& text, qsizetype length);

} // namespace lunmark
