#pragma once

#include "exchange/exports.h"
#include "ui/state/session.h"
#include "ui/widgets/dialog.h"

namespace lunmark::ui {

/// Shows an export, in which each name stands beside its label, before it is saved.
class ExportDialog : public Dialog {
public:
    ExportDialog(QWidget* owner, Session& session, ExportFormat format);

private:
    QByteArray contents_;
};

} // namespace lunmark::ui
