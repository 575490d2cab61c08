#include "exchange/label_import.h"

#include "base/text.h"
#include "changes/describe.h"
#include "changes/label_warnings.h"
#include "exchange/row_matcher.h"
#include "exchange/spreadsheet.h"
#include "inventory/volume_name.h"
#include "scsi/identifying_information.h"

#include <algorithm>

namespace lunmark {

namespace {

struct RowPlanner {
    RowMatcher matcher;
    StoreChoice store;
    QHash<const Volume*, const LabelRow*> claimed;
    std::vector<Change> keeping;

    ImportRow plan(const LabelRow& row) {
        if (isScientificNotation(row.id))
            return {row, RowFate::Invalid,
                    Tr::tr("A spreadsheet has turned this id into the number %1 (scientific notation), and its digits "
                           "are lost. Format the column as text, and paste the ids again.")
                        .arg(row.id)};
        const auto label = validLabel(row.label.toUtf8());
        if (!label)
            return {row, RowFate::Invalid, label.error().message};
        if (label->isEmpty())
            return {row, RowFate::Unchanged, Tr::tr("The row has no label.")};
        const auto [volumes, mismatch] = matcher.match(row);
        if (volumes.empty() && !mismatch.isEmpty())
            return {row, RowFate::Mismatched,
                    Tr::tr("A volume has this id, but the row seems to mean another: %1. If it does mean this one, "
                           "empty its path, serial and size_bytes.")
                        .arg(mismatch)};
        if (volumes.empty())
            return {row, RowFate::Unmatched,
                    row.id.isEmpty() ? Tr::tr("The row has no id.") : Tr::tr("No volume has this id.")};
        if (volumes.size() > 1)
            return {row, RowFate::Ambiguous,
                    Tr::tr("%1 volumes have this id. A “path” column can tell them apart.").arg(volumes.size())};
        const Volume& volume = *volumes.front();
        if (const LabelRow* earlier = claimed.value(&volume))
            return earlier->label == row.label
                       ? ImportRow{row, RowFate::Unchanged, Tr::tr("The same as row %1.").arg(earlier->line)}
                       : ImportRow{row, RowFate::Invalid,
                                   Tr::tr("Row %1 gives this volume another label.").arg(earlier->line)};
        claimed.insert(&volume, &row);
        const auto change = planLabel(volume, *label, store);
        // An exported file changes nothing, wherever its labels are stored and even if one was not valid UTF-8.
        const bool shownAlready = QString::fromUtf8(volume.label().text).toUtf8() == *label;
        const bool recordedOnly = volume.label().recorded && volume.label().store == LabelStore::Host;
        const bool movesToHost = change && (store == StoreChoice::Host || recordedOnly) && !change->changesNothing();
        if ((shownAlready && !movesToHost) || (change && change->changesNothing())) {
            keeping.push_back(planKeeping(volume));
            return {row, RowFate::Unchanged, Tr::tr("It has this label already.")};
        }
        if (!change)
            return {row, RowFate::Refused, change.error().message};
        return {row, RowFate::Matched,
                Tr::tr("The %1, now %2.")
                        .arg(changeKindTitle(change->kind()), valueText(change->kind(), change->before())) +
                    ' ' + Tr::tr("It is %1.").arg(titleWithPlace(volume)),
                *change};
    }
};

} // namespace

std::ptrdiff_t ImportPlan::count(RowFate fate) const {
    return std::ranges::count(rows, fate, &ImportRow::fate);
}

std::vector<Change> ImportPlan::changes() const {
    std::vector<Change> all;
    if (count(RowFate::Invalid) > 0)
        return all;
    for (const ImportRow& row : rows)
        if (row.change)
            all.push_back(*row.change);
    return all;
}

QString ImportPlan::summary() const {
    QStringList parts;
    for (const RowFate fate : {RowFate::Matched, RowFate::Unchanged, RowFate::Unmatched, RowFate::Mismatched,
                               RowFate::Ambiguous, RowFate::Refused, RowFate::Invalid})
        if (count(fate) > 0 || fate == RowFate::Matched)
            parts << num(count(fate)) + ' ' + rowFateTitle(fate);
    return parts.join(", ");
}

ImportPlan planImport(const LabelSheet& sheet, const Inventory& inventory, const Resolver& resolver,
                      StoreChoice store) {
    RowPlanner planner{RowMatcher(sheet, inventory, resolver), store};
    ImportPlan plan;
    plan.rows.reserve(sheet.rows.size());
    for (const LabelRow& row : sheet.rows)
        plan.rows.push_back(planner.plan(row));
    if (plan.count(RowFate::Invalid) == 0)
        plan.keeping = std::move(planner.keeping);
    plan.warnings = labelWarnings(plan.changes(), inventory);
    if (sheet.hasConsoleNumbers)
        plan.warnings.prepend(Tr::tr(
            "The file has only the array's own numbers, which other arrays have too. Check that it lists this array."));
    return plan;
}

QString rowFateTitle(RowFate fate) {
    switch (fate) {
    case RowFate::Invalid:
        return Tr::tr("invalid");
    case RowFate::Ambiguous:
        return Tr::tr("ambiguous");
    case RowFate::Mismatched:
        return Tr::tr("mismatched");
    case RowFate::Unmatched:
        return Tr::tr("unmatched");
    case RowFate::Refused:
        return Tr::tr("refused");
    case RowFate::Matched:
        return Tr::tr("matched");
    case RowFate::Unchanged:
        break;
    }
    return Tr::tr("unchanged");
}

} // namespace lunmark
