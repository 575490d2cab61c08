#pragma once

#include "ui/dialogs/change_dialog.h"
#include "ui/widgets/table.h"

namespace lunmark::ui {

/// Shows what each row of a listing would do, with its columns and encoding to choose.
class ImportDialog : public ChangeDialog {
public:
    ImportDialog(QWidget* owner, Session& session, QString file);

private:
    void updatePlan();
    void showColumns(const LabelSheet& sheet);
    void showPlan(const std::shared_ptr<const ImportPreview>& preview, bool assumedWindows1252);

    Session& session_;
    QString file_;
    int generation_ = 0;
    ColumnChoice chosen_;
    QComboBox* idColumn_ = new QComboBox;
    QComboBox* labelColumn_ = new QComboBox;
    QComboBox* encoding_ = new QComboBox;
    QComboBox* store_ = nullptr;
    Table* preview_ =
        new Table("preview", Tr::tr("Preview"),
                  {Tr::tr("Result"), Tr::tr("Row"), Tr::tr("Id"), Tr::tr("Label"), Tr::tr("Volume"), Tr::tr("Note")});
};

} // namespace lunmark::ui
