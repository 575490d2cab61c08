#pragma once

#include "exchange/exports.h"
#include "ui/state/session.h"
#include "ui/widgets/dialog.h"

#include <QCheckBox>

namespace lunmark::ui {

/// Shows an export, in which each name stands beside its label, before it is saved.
class ExportDialog : public Dialog {
public:
    ExportDialog(QWidget* owner, Session& session, ExportFormat format, const Volumes& selected);

private:
    void showExport(const Export& made, ExportFormat format, bool incomplete);

    QPlainTextEdit* preview_ = new QPlainTextEdit;
    QPushButton* save_ = nullptr;
    QByteArray contents_;
    QCheckBox* selectionOnly_ = new QCheckBox;
};

} // namespace lunmark::ui
