#include "ui/dialogs/change_dialog.h"

#include <algorithm>

namespace lunmark::ui {

namespace {

QString displacedNotice(std::size_t count) {
    return Tr::tr("This replaces or takes back %n pending change(s).", nullptr, plural(count));
}

} // namespace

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
    addNotice(displaced_);
    // A dialog that grows just as it appears can lose its place on the screen.
    QSizePolicy policy = displaced_->sizePolicy();
    policy.setRetainSizeWhenHidden(!session.pending()->list().empty());
    displaced_->setSizePolicy(policy);
    displaced_->showMessage(Glyph::Note, displacedNotice(1));
    propose({});
}

void ChangeDialog::propose(std::vector<Change> changes, const std::vector<Change>& keeping) {
    changes_ = std::move(changes);
    // These matter only against what is pending.
    if (!session_.pending()->list().empty() || session_.isEditing())
        changes_.insert(changes_.end(), keeping.begin(), keeping.end());
    stage_->setEnabled(!changes_.empty());
    applyNow_->setEnabled(!std::ranges::all_of(changes_, &Change::changesNothing));
    sayWhatIsDisplaced();
}

void ChangeDialog::sayWhatIsDisplaced() {
    const int proposal = ++proposals_;
    if (changes_.empty() || session_.pending()->list().empty())
        return displaced_->hide();
    const auto count = [changes = changes_, pending = session_.pending()](Workspace&) {
        return countDisplacedBy(changes, pending->list());
    };
    session_.engine().run(this, count, [this, proposal](std::size_t displaced) {
        if (proposal != proposals_)
            return;
        if (displaced == 0)
            return displaced_->hide();
        displaced_->showMessage(Glyph::Note, displacedNotice(displaced));
    });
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
