#pragma once

#include "ui/dialogs/change_dialog.h"
#include "ui/widgets/table.h"

namespace lunmark::ui {

/// Picks the volume that a host label moves to.
class AttachDialog : public ChangeDialog {
public:
    /// `suggested` is selected at first.
    AttachDialog(QWidget* owner, Session& session, LabelStatus status, std::optional<PathKey> suggested = {});

private:
    [[nodiscard]] const LabelStatus::Candidate* candidateFor(const Volume& volume) const;
    void showVolumes();
    void updatePlan();

    LabelStatus status_;
    ViewPointer view_;
    std::vector<std::size_t> rows_; ///< Volume indices.
    QLineEdit* filter_ = lineEdit("attachFilter", Tr::tr("Any id, device or product"));
    Table* table_ = new Table("attachTargets", Tr::tr("Volumes"),
                              {Tr::tr("Label"), Tr::tr("WWID"), Tr::tr("Product"), Tr::tr("Size"), Tr::tr("Devices"),
                               Tr::tr("Host"), Tr::tr("At")});
};

} // namespace lunmark::ui
