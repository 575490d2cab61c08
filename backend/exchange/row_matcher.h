#pragma once

#include "exchange/label_sheet.h"
#include "inventory/inventory.h"

namespace lunmark {

struct RowMatch {
    Volumes volumes;  ///< Those that the row fits best.
    QString mismatch; ///< If volumes have its id and it fits none: why not, as a clause.
};

/// Finds the volume that a row of a label file means. What it is given must outlive it.
class RowMatcher {
public:
    RowMatcher(const LabelSheet& sheet, const Inventory& inventory, const Resolver& resolver);

    RowMatch match(const LabelRow& row);

private:
    struct Sharers {
        Volumes all;
        QHash<SourceName, Volumes> byPath;
        QHash<QString, Volumes> bySerial;
    };

    const Volumes& candidatesFor(const LabelRow& row);
    /// A row of another size that describes the volume better: the file then holds two volumes with one id.
    [[nodiscard]] const LabelRow* betterRowFor(const Volume& volume, const LabelRow& row) const;

    const Inventory& inventory_;
    const Resolver& resolver_;
    bool byConsoleNumber_;
    QHash<QString, std::vector<const LabelRow*>> rowsById_;
    QHash<QString, Sharers> byId_;
};

} // namespace lunmark
