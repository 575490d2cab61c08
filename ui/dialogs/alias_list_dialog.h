#pragma once

#include "ui/state/session.h"
#include "ui/widgets/dialog.h"
#include "ui/widgets/table.h"

namespace lunmark::ui {

/// Edits one path's alias list. Edits outlast a refusal.
class AliasListDialog : public Dialog {
public:
    AliasListDialog(QWidget* owner, Session& session, const Volume& volume, const Path& path);

    void reject() override;

private:
    void showRows();
    [[nodiscard]] std::optional<AliasValue> selectedAlias() const;
    void editEntry(std::optional<AliasValue> alias);
    void apply();

    Session& session_;
    VolumeRef path_;
    Dialect dialect_;
    bool ready_ = false;
    AliasTable onDevice_;
    AliasTable edited_;
    std::vector<AliasValue> rows_;
    Table* table_ = new Table("aliasEdits", Tr::tr("SCSI aliases"),
                              {Tr::tr("Edit"), Tr::tr("SCSI alias"), Tr::tr("Format"), Tr::tr("Designation")});
    QPushButton* add_ = nullptr;
    QPushButton* edit_ = nullptr;
    QPushButton* remove_ = nullptr;
    QPushButton* apply_ = nullptr;
};

/// Whose list this is, and how long it lasts.
QString aliasListScope(const Path& path);

} // namespace lunmark::ui
