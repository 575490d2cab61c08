#pragma once

#include "ui/state/session.h"
#include "ui/widgets/dialog.h"

namespace lunmark::ui {

class PreferencesDialog : public Dialog {
public:
    PreferencesDialog(QWidget* owner, Session& session, const ConnectionOptions& current, const QString& proposedName);
};

} // namespace lunmark::ui
