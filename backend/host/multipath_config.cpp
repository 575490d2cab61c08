#include "host/multipath_config.h"

#include <QRegularExpression>

namespace lunmark {

namespace {

/// The words of a line, without their quotes, up to a comment.
QStringList wordsOf(const QByteArray& line) {
    static const QRegularExpression word(R"re("([^"]*)"?|([{}]|[^\s{}"#!]+)|[#!].*)re");
    QStringList words;
    for (const QRegularExpressionMatch& match : word.globalMatch(QString::fromUtf8(line)))
        if (match.lastCapturedIndex() > 0)
            words << match.captured(match.lastCapturedIndex());
    return words;
}

/// A backslash may be an escape, and then the label's bytes are not known.
QString labelIn(const QString& commentLine, const QString& alias) {
    const QString start = "# " + alias + labelMark;
    const QString comment = commentLine.chopped(commentLine.endsWith('.') ? 1 : 0);
    const bool isWhole = comment.size() < longestComment && !comment.contains('\\');
    return comment.startsWith(start) && isWhole ? comment.mid(start.size()) : QString();
}

} // namespace

std::vector<MultipathAlias> aliasesInConfiguration(const QByteArray& text) {
    std::vector<MultipathAlias> aliases;
    MultipathAlias entry;
    QString comment;
    qsizetype number = 0;
    for (const QByteArray& line : text.split('\n')) {
        ++number;
        if (line.trimmed().startsWith('#'))
            comment = QString::fromUtf8(line.trimmed());
        const QStringList words = wordsOf(line);
        for (qsizetype at = 0; at < words.size(); ++at) {
            if (words[at] == "wwid") {
                entry.wwid = words.value(++at);
            } else if (words[at] == "alias") {
                entry.alias = words.value(++at);
                entry.line = number;
                entry.label = labelIn(comment, entry.alias);
            } else if (words[at] == "{" || words[at] == "}") {
                if (!entry.alias.isEmpty())
                    aliases.push_back(entry);
                entry = {};
            }
        }
    }
    return aliases;
}

std::vector<MultipathAlias> aliasesInBindings(const QByteArray& text) {
    std::vector<MultipathAlias> aliases;
    qsizetype number = 0;
    for (const QByteArray& line : text.split('\n')) {
        ++number;
        if (const QStringList words = wordsOf(line); words.size() >= 2)
            aliases.push_back({words.front(), words.mid(1).join(' '), number});
    }
    return aliases;
}

QString settingIn(const QByteArray& text, const QString& keyword, QString fallback) {
    for (const QByteArray& line : text.split('\n'))
        if (const QStringList words = wordsOf(line); words.size() > 1 && words.front() == keyword)
            fallback = words[1];
    return fallback;
}

} // namespace lunmark
