#include "ui/dialogs/change_dialog.h"

#include <algorithm>

namespace lunmark::ui {

ChangeDialog::ChangeDialog(QWidget* owner, const QString& title, Session& session)
    : Dialog(owner, title), stage_(addButton(Tr::tr("Add to &Pending"),
                                             [this] {
                                                 session_.stage(changes_);
                                                 accept();
                                             })),
      applyNow_(addButton(Tr::tr("&Apply Now"),
                          [this] {
                              session_.applyNow(changes_);
                              accept();
                          })),
      session_(session) {
    addNotice(takenBack_);
    propose({});
}

void ChangeDialog::propose(std::vector<Change> changes, const std::vector<Change>& keeping) {
    changes_ = std::move(changes);
    // These matter only against what is pending.
    if (!session_.pending()->list().empty() || session_.isEditing())
        changes_.insert(changes_.end(), keeping.begin(), keeping.end());
    const auto takenBack = std::ranges::count_if(
        keeping, [this](const Change& each) { return session_.pending()->hasLabelOnAPathOf(each.volume()); });
    if (takenBack > 0)
        takenBack_->showMessage(
            Glyph::Note, Tr::tr("This takes back what is pending for %n volume(s) that (keeps its|keep their) label.",
                                nullptr, plural(takenBack)));
    else
        takenBack_->hide();
    stage_->setEnabled(!changes_.empty());
    applyNow_->setEnabled(!std::ranges::all_of(changes_, &Change::changesNothing));
}

QComboBox* ChangeDialog::addStoreChoice(QFormLayout* form) {
    auto* box = new QComboBox(this);
    box->setObjectName("store");
    box->addItem(Tr::tr("On the device where it can, else on this host"), static_cast<int>(StoreChoice::Auto));
    box->addItem(Tr::tr("On the device only"), static_cast<int>(StoreChoice::Device));
    box->addItem(Tr::tr("On this host"), static_cast<int>(StoreChoice::Host));
    form->addRow(Tr::tr("&Store:"), box);
    return box;
}

StoreChoice ChangeDialog::storeChoiceIn(const QComboBox* box) {
    return static_cast<StoreChoice>(box->currentData().toInt());
}

} // namespace lunmark::ui
