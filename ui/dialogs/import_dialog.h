#pragma once

#include "ui/dialogs/change_dialog.h"
#include "ui/widgets/table.h"

namespace lunmark::ui {

/// Shows what each row of a CSV file would do.
class ImportDialog : public ChangeDialog {
public:
    ImportDialog(QWidget* owner, Session& session, QString file);

private:
    void updatePlan();

    Session& session_;
    QString file_;
    QComboBox* store_ = nullptr;
    Table* preview_ = new Table("preview", Tr::tr("Preview"),
                                {Tr::tr("Result"), Tr::tr("Row"), Tr::tr("Id"), Tr::tr("Label"), Tr::tr("Note")});
};

} // namespace lunmark::ui
