#pragma once

#include "catalogue/given_names.h"
#include "exchange/host_names.h"

namespace lunmark {

/// The label as a name for multipath and udev, before names are made unique. Empty if nothing of it is left.
QString deviceNameFor(const QString& label);

/// A name of its own for each labelled volume. A name, once given, stays; and none depends on the order in which
/// volumes were found.
QHash<const Volume*, QString> assignNames(const Inventory& inventory, const HostNames& onHosts,
                                          const std::vector<GivenName>& given);

} // namespace lunmark
