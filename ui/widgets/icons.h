#pragma once

#include "scsi/finding.h"

#include <QIcon>

namespace lunmark::ui {

enum class Glyph {
    Add,
    Rescan,
    Label,
    Aliases,
    Volumes,
    Host,
    Portal,
    Target,
    File,
    Undo,
    Redo,
    Apply,
    Close,
    Search,
    Lock,
    Note,
    Success,
    Warning,
    Error
};

/// Needs no icon theme, and follows the palette.
QIcon iconOf(Glyph glyph);
QIcon iconOf(Severity severity);
QIcon applicationIcon();

} // namespace lunmark::ui
