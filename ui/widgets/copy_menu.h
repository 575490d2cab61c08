#pragma once

#include "inventory/inventory.h"

#include <QMenu>

namespace lunmark::ui {

/// One entry for each spelling that all the volumes have. It copies a line for each volume.
void fillCopyMenu(QMenu& menu, const Volumes& volumes);

} // namespace lunmark::ui
