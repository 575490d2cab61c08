#pragma once

#include "changes/batch.h"
#include "ui/state/window_view.h"
#include "ui/widgets/dialog.h"

namespace lunmark::ui {

/// What became of each change.
class OutcomesDialog : public Dialog {
public:
    OutcomesDialog(QWidget* owner, Outcomes outcomes, const ViewPointer& view);
};

QIcon iconOf(ChangeState state);

} // namespace lunmark::ui
