#include "changes/pending.h"

#include <set>

namespace lunmark {

void PendingChanges::stage(const std::vector<Change>& changes) {
    List next = list();
    // By path, since a volume may have gained paths since its earlier change.
    QHash<std::pair<int, SourceName>, std::size_t> positions;
    const auto index = [&](std::size_t position) {
        for (const Location& location : next[position]->volume().locations)
            positions.insert({static_cast<int>(next[position]->kind()), location.source}, position);
    };
    for (std::size_t position = 0; position < next.size(); ++position)
        index(position);
    for (const Change& change : changes) {
        std::size_t position = next.size();
        for (const Location& location : change.volume().locations)
            position = positions.value({static_cast<int>(change.kind()), location.source}, position);
        next.resize(std::max(next.size(), position + 1));
        next[position] = std::make_shared<const Change>(change);
        index(position);
    }
    std::erase_if(next, [](const Entry& entry) { return entry->changesNothing(); });
    push(std::move(next));
}

void PendingChanges::discard(const List& entries) {
    const std::set<Entry> unwanted(entries.begin(), entries.end());
    List next = list();
    std::erase_if(next, [&](const Entry& entry) { return unwanted.contains(entry); });
    push(std::move(next));
}

void PendingChanges::settle(const List& applied) {
    if (applied.empty())
        return;
    discard(applied);
    steps_ = {list()};
    position_ = 0;
}

void PendingChanges::undo() {
    position_ -= canUndo() ? 1 : 0;
}

void PendingChanges::redo() {
    position_ += canRedo() ? 1 : 0;
}

void PendingChanges::push(List list) {
    if (list == steps_[position_])
        return;
    steps_.resize(++position_);
    steps_.push_back(std::move(list));
}

} // namespace lunmark
