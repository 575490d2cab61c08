#include "output.h"

#include "base/text.h"

#include <QSocketNotifier>

#include <cstdio>
#include <cwchar>
#include <iostream>
#include <unistd.h>

namespace lunmark::cli {

namespace {

qsizetype columnsOf(const QString& text) {
    qsizetype columns = 0;
    if (std::ranges::all_of(text, [](QChar each) { return each.unicode() < 0x80; }))
        return text.size();
    for (const char32_t code : text.toUcs4())
        columns += code < 0x80 ? 1 : std::abs(wcwidth(static_cast<wchar_t>(code)));
    return columns;
}

} // namespace

void print(const QByteArray& bytes) {
    std::fwrite(bytes.constData(), 1, bytes.size(), stdout);
}

void printLine(const QString& line) {
    print(printable(line).toUtf8() + '\n');
}

void printUntrusted(const QByteArray& bytes) {
    print(isatty(STDOUT_FILENO) != 0 ? printableLines(QString::fromUtf8(bytes)).toUtf8() : bytes);
}

void printTable(const std::vector<QStringList>& rows, int indent) {
    constexpr qsizetype widestAligned = 48;
    QList<qsizetype> widths(rows.front().size());
    for (const QStringList& row : rows)
        for (qsizetype column = 0; column < row.size(); ++column)
            widths[column] = std::max(widths[column], std::min(columnsOf(printable(row[column])), widestAligned));
    for (const QStringList& row : rows) {
        QString line;
        for (qsizetype column = 0; column < row.size(); ++column) {
            const QString cell = printable(row[column]);
            line += cell;
            line.resize(line.size() + std::max<qsizetype>(widths[column] - columnsOf(cell), 0) + 2, ' ');
        }
        while (line.endsWith(' '))
            line.chop(1);
        printLine(QString(indent, ' ') + line);
    }
}

QString orDash(const QString& text) {
    return text.isEmpty() ? QStringLiteral("-") : text;
}

void printFields(const Fields& fields, int indent) {
    for (const Field& field : fields) {
        printLine(QString(indent, ' ') + field.name + (field.value.isEmpty() ? "" : ": " + field.value));
        printFields(field.children, indent + 2);
    }
}

void printFindings(const Findings& findings) {
    for (const Finding& finding : findings) {
        printLine(QString("%1 %2: %3")
                      .arg(severityTitle(finding.severity), nameIn(findingCodeNames, finding.code), finding.message));
        if (finding.severity != Severity::Note)
            printLine("  " + remedyFor(finding));
        for (const QString& command : scriptFor(finding))
            printLine("    " + command);
    }
}

void tell(const QString& message) {
    std::fflush(stdout);
    std::cerr << printable(message).toStdString() << '\n';
}

void complain(const Error& error, const QString& subject) {
    tell("lunmark-cli: " + (subject.isEmpty() ? QString() : subject + ": ") + error.message);
    for (const QString& line : error.detail.split('\n', Qt::SkipEmptyParts))
        tell("  " + line);
}

Task<Result<>> confirm(QString warning, bool alreadyConfirmed) {
    if (alreadyConfirmed)
        co_return {};
    if (isatty(STDIN_FILENO) == 0)
        co_return fail(warning + ' ' + Tr::tr("Add --yes to go ahead."));
    tell(warning + ' ' + Tr::tr("Go ahead? [y/N]"));
    const Task<> lineTyped;
    auto* typing = new QSocketNotifier(STDIN_FILENO, QSocketNotifier::Read, QCoreApplication::instance());
    QObject::connect(typing, &QSocketNotifier::activated, [typing, lineTyped] {
        typing->setEnabled(false);
        lineTyped.resolve({});
    });
    co_await lineTyped;
    std::string answer;
    std::getline(std::cin, answer);
    if (answer != "y" && answer != "yes")
        co_return fail(Tr::tr("Nothing was changed."));
    co_return {};
}

} // namespace lunmark::cli
