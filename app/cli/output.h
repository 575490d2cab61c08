#pragma once

#include "base/result.h"
#include "base/task.h"
#include "scsi/field.h"

namespace lunmark::cli {

void print(const QByteArray& bytes);
void printLine(const QString& line = {});
/// Exact bytes for a pipe or file, and with control characters escaped for a terminal.
void printUntrusted(const QByteArray& bytes);
/// The first row is the header.
void printTable(const std::vector<QStringList>& rows, int indent = 0);
/// A table cell for text that may be empty.
QString orDash(const QString& text);
void printFields(const Fields& fields, int indent = 0);
void printFindings(const Findings& findings);

/// To standard error.
void tell(const QString& message);
void complain(const Error& error, const QString& subject = {});
/// Asks on the terminal. Without one, the answer is no. Sessions go on answering their targets meanwhile.
Task<Result<>> confirm(QString warning, bool alreadyConfirmed);

} // namespace lunmark::cli
