#pragma once

#include "exchange/spreadsheet.h"
#include "inventory/inventory.h"

namespace lunmark {

struct RowMatch {
    Volumes volumes;  ///< Those that the row fits best.
    QString mismatch; ///< If volumes have its id and it fits none: why not, as a clause.
};

/// Finds the volume that a row of a label file means. The inventory must outlive it.
class RowMatcher {
public:
    explicit RowMatcher(const Inventory& inventory) : inventory_(inventory) {}

    RowMatch match(const LabelRow& row);

private:
    struct Sharers {
        Volumes all;
        QHash<SourceName, Volumes> byPath;
        QHash<QString, Volumes> bySerial;
    };

    const Volumes& candidatesFor(const LabelRow& row);

    const Inventory& inventory_;
    QHash<QString, Sharers> byId_;
};

} // namespace lunmark
