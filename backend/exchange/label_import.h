#pragma once

#include "changes/planning.h"
#include "exchange/label_sheet.h"

namespace lunmark {

enum class RowFate {
    Invalid, ///< One such row keeps the whole file from being applied.
    Ambiguous,
    Mismatched, ///< A volume has its id, but its serial number, size or path says that it means another.
    Unmatched,
    Refused, ///< The volume cannot take a label in the store that was asked for.
    Matched,
    Unchanged,
};

inline constexpr auto rowFateNames = std::to_array<Named<RowFate>>({{RowFate::Invalid, "invalid"},
                                                                    {RowFate::Ambiguous, "ambiguous"},
                                                                    {RowFate::Mismatched, "mismatched"},
                                                                    {RowFate::Unmatched, "unmatched"},
                                                                    {RowFate::Refused, "refused"},
                                                                    {RowFate::Matched, "matched"},
                                                                    {RowFate::Unchanged, "unchanged"}});

struct ImportRow {
    LabelRow row;
    RowFate fate = RowFate::Unmatched;
    QString message;
    std::optional<Change> change;
};

struct ImportPlan {
    std::vector<ImportRow> rows;
    /// For the volumes that have their label already, unless a row is invalid. See `planKeeping`.
    std::vector<Change> keeping;
    QStringList warnings;

    [[nodiscard]] std::ptrdiff_t count(RowFate fate) const;
    /// None if a row is invalid.
    [[nodiscard]] std::vector<Change> changes() const;
    /// "480 matched, 20 unmatched"
    [[nodiscard]] QString summary() const;
};

ImportPlan planImport(const LabelSheet& sheet, const Inventory& inventory, const Resolver& resolver, StoreChoice store);
QString rowFateTitle(RowFate fate);

} // namespace lunmark
