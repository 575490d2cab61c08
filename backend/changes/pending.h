#pragma once

#include "catalogue/journal.h"
#include "inventory/inventory.h"

#include <QHash>

#include <memory>

namespace lunmark {

/// Changes that wait for Apply, with undo and redo. A volume has at most one of each kind.
class PendingChanges {
public:
    using Entry = std::shared_ptr<const Change>;
    using List = std::vector<Entry>;

    /// One step, which gives the new entries. A change back to the value shown takes the earlier one off the list, and
    /// a label does so with one for the other store that contradicts it.
    List stage(const std::vector<Change>& changes, const List& inPlaceOf = {});
    /// One step.
    void discard(const List& entries);
    /// Takes off what has been applied, and forgets the steps: History takes those back.
    void settle(const List& applied);
    void undo();
    void redo();

    [[nodiscard]] bool canUndo() const { return position_ > 0; }
    [[nodiscard]] bool canRedo() const { return position_ + 1 < steps_.size(); }
    [[nodiscard]] const List& list() const { return steps_[position_]; }

private:
    void push(List list);

    std::vector<List> steps_{1};
    std::size_t position_ = 0;
};

/// How many entries would be replaced or taken off the list if these were staged.
std::size_t countDisplacedBy(const std::vector<Change>& changes, const PendingChanges::List& entries);
/// One change for each entry. Sources may have been opened and closed since they were staged.
std::vector<Change> onPresentPaths(const PendingChanges::List& entries, const Inventory& inventory);

struct PendingConflict {
    PendingChanges::Entry entry;
    QByteArray current; ///< What someone else has made of its value.
};

std::vector<PendingConflict> foreseenConflictsAmong(const PendingChanges::List& entries, const Inventory& inventory);

} // namespace lunmark
