#pragma once

#include "changes/batch.h"
#include "ui/widgets/dialog.h"

namespace lunmark::ui {

/// What became of each change.
class OutcomesDialog : public Dialog {
public:
    OutcomesDialog(QWidget* owner, Outcomes outcomes);
};

QIcon iconOf(ChangeState state);

} // namespace lunmark::ui
