#pragma once

#include "changes/planning.h"
#include "ui/state/session.h"
#include "ui/widgets/dialog.h"

#include <QComboBox>

namespace lunmark::ui {

/// A dialog that ends in changes, which are applied at once or added to the pending ones.
class ChangeDialog : public Dialog {
protected:
    ChangeDialog(QWidget* owner, const QString& title, Session& session);

    /// Enables the buttons if there is anything to do. For `keeping`, see `planKeeping`.
    void propose(std::vector<Change> changes, const std::vector<Change>& keeping = {});
    /// A choice of where labels go, for several volumes.
    QComboBox* addStoreChoice(QFormLayout* form);
    static StoreChoice storeChoiceIn(const QComboBox* box);

private:
    void sayWhatIsDisplaced();

    std::vector<Change> changes_;
    int proposals_ = 0;
    Banner* displaced_ = new Banner("displacedBanner");
    QPushButton* stage_;
    QPushButton* applyNow_;
    Session& session_;
};

} // namespace lunmark::ui
