#pragma once

#include "inventory/host_label.h"

namespace lunmark {

/// Everything that a volume can be searched by, folded to lower case.
QByteArray searchTextOf(const Volume& volume);
QByteArray searchTextOf(const HostLabel& label);

/// Matches if every word does, or if the whole is an id in some spelling.
class SearchQuery {
public:
    explicit SearchQuery(const QString& text = {});
    [[nodiscard]] bool matches(const QByteArray& searchText) const;

private:
    struct Term {
        QByteArray literal;
        QByteArray asId;
    };
    std::vector<Term> terms_;
    QByteArray wholeAsId_;
};

} // namespace lunmark
