#pragma once

#include "catalogue/journal.h"
#include "inventory/inventory.h"

namespace lunmark {

enum class StoreChoice { Device, Host, Auto };

inline constexpr auto storeChoiceNames = std::to_array<Named<StoreChoice>>(
    {{StoreChoice::Device, "device"}, {StoreChoice::Host, "host"}, {StoreChoice::Auto, "auto"}});

/// Where a label for this volume would go, or why it cannot.
Result<LabelStore> storeFor(const Volume& volume, StoreChoice choice);
/// An empty text clears.
Result<Change> planLabel(const Volume& volume, const QByteArray& text, StoreChoice choice);
/// Clears the label wherever there is one.
std::vector<Change> planClearing(const Volume& volume);
/// It changes nothing, and so takes the volume's labels off the pending list.
Change planKeeping(const Volume& volume);
/// Moves a host label to a volume that has none.
Result<Change> planAttaching(const HostLabel& label, const Volume& volume);
Change planForgetting(const HostLabel& label);
/// The change that takes back a journal entry, on the volume as it is seen now.
Result<Change> planRevert(const JournalEntry& entry, const Inventory& inventory);

} // namespace lunmark
