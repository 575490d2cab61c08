#pragma once

#include <QString>

#include <vector>

namespace lunmark {

// multipath.conf, its drop-ins and the bindings file.

/// How our own drop-in starts.
constexpr auto ourDropInMark = "# Made by Lunmark.";
/// It has a comment before each entry, with this between the alias and the label,
constexpr auto labelMark = " is labelled ";
/// and cuts comments at this length.
constexpr qsizetype longestComment = 240;

struct MultipathAlias {
    QString alias;
    QString wwid;
    qsizetype line = 0;
    QString label; ///< That the alias was made from, where our drop-in gives it whole.
};

std::vector<MultipathAlias> aliasesInConfiguration(const QByteArray& text);
std::vector<MultipathAlias> aliasesInBindings(const QByteArray& text);
/// The last value of a keyword, or else `fallback`.
QString settingIn(const QByteArray& text, const QString& keyword, QString fallback);

} // namespace lunmark
