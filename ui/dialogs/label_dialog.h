#pragma once

#include "ui/dialogs/change_dialog.h"

#include <QRadioButton>

namespace lunmark::ui {

/// The label of one volume.
class LabelDialog : public ChangeDialog {
public:
    LabelDialog(QWidget* owner, Session& session, Volume volume);

private:
    void updatePlan();

    Volume volume_;
    InventoryPointer inventory_;
    QLineEdit* text_ = lineEdit("labelText", Tr::tr("Leave empty to clear"));
    QLabel* count_ = plainLabel();
    QRadioButton* onDevice_ = new QRadioButton(Tr::tr("On the &device, where every host sees it"));
    QRadioButton* onHost_ = new QRadioButton(Tr::tr("On this &host, in Lunmark's catalogue"));
};

/// Rows that say which volume a dialog is about.
void addVolumeRows(QFormLayout* form, const Volume& volume);

} // namespace lunmark::ui
