#pragma once

#include "ui/widgets/dialog.h"

namespace lunmark::ui {

/// The installed manual. It follows links within that only.
class ManualDialog : public Dialog {
public:
    explicit ManualDialog(QWidget* owner);
};

class ShortcutsDialog : public Dialog {
public:
    ShortcutsDialog(QWidget* owner, const QList<QAction*>& commands);
};

} // namespace lunmark::ui
