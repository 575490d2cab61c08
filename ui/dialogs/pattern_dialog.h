#pragma once

#include "ui/dialogs/change_dialog.h"
#include "ui/widgets/table.h"

#include <QSpinBox>
#include <QTimer>

namespace lunmark::ui {

/// Labels several volumes from a pattern.
class PatternDialog : public ChangeDialog {
public:
    /// `view` keeps the volumes alive.
    PatternDialog(QWidget* owner, Session& session, ViewPointer view, Volumes volumes, const QString& pattern = {});

private:
    void updatePlan();

    Session& session_;
    ViewPointer view_;
    Volumes volumes_;
    int generation_ = 0;
    QTimer typingPause_;
    QLineEdit* pattern_ = lineEdit("pattern", "ora-data-{n:02}");
    QSpinBox* first_ = new QSpinBox;
    QComboBox* store_ = nullptr;
    Table* preview_ = new Table("preview", Tr::tr("Preview"),
                                {Tr::tr("Volume"), Tr::tr("Now"), Tr::tr("New label"), Tr::tr("Stored")});
};

} // namespace lunmark::ui
