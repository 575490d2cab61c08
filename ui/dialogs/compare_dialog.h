#pragma once

#include "ui/state/session.h"
#include "ui/widgets/dialog.h"
#include "ui/widgets/table.h"

namespace lunmark::ui {

/// Compares a snapshot with another, or with what is open now.
class CompareDialog : public Dialog {
public:
    CompareDialog(QWidget* owner, Session& session);

private:
    void compare();

    Session& session_;
    QLineEdit* before_ = lineEdit("before", Tr::tr("A snapshot"));
    QLineEdit* after_ = lineEdit("after", Tr::tr("Another, or leave empty for what is open now"));
    Table* differences_ = new Table("differences", Tr::tr("Differences"), {Tr::tr("Difference"), Tr::tr("Details")});
};

} // namespace lunmark::ui
