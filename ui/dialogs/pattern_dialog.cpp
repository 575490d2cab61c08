#include "ui/dialogs/pattern_dialog.h"

#include "changes/label_warnings.h"
#include "workspace/rows.h"

namespace lunmark::ui {

namespace {

struct PatternPlan {
    std::vector<QStringList> rows;
    std::vector<Change> changes;
    std::optional<Error> badLabel;
    QStringList warnings;
};

PatternPlan planPattern(const Volumes& volumes, const QString& pattern, qint64 number, StoreChoice store) {
    PatternPlan plan;
    for (const Volume* volume : volumes) {
        const auto label = expandPattern(pattern, *volume, number++);
        if (!label)
            plan.badLabel = label.error();
        const auto change = label.and_then([&](const QByteArray& text) { return planLabel(*volume, text, store); });
        if (change)
            plan.changes.push_back(*change);
        plan.rows.push_back(
            {volume->wwid, volume->label().describe(), printableBytes(label.value_or(QByteArray())),
             change ? storeTitle(change->kind() == ChangeKind::HostLabel ? LabelStore::Host : LabelStore::Device)
                    : change.error().message});
    }
    return plan;
}

} // namespace

PatternDialog::PatternDialog(QWidget* owner, Session& session, ViewPointer view, Volumes volumes)
    : ChangeDialog(owner, Tr::tr("Label %1 Volumes").arg(volumes.size()), session), session_(session),
      view_(std::move(view)), volumes_(std::move(volumes)) {
    first_->setRange(0, 999'999);
    first_->setValue(1);
    QFormLayout* form = addForm();
    form->addRow(Tr::tr("Pa&ttern:"), pattern_);
    QLabel* hint = plainLabel(Tr::tr("{n} counts in the table's order, and {n:02} pads it.\nAlso {lun}, {serial}, "
                                     "{wwid}, {vendor}, {product}, {size} and {label}."));
    hint->setWordWrap(false);
    form->addRow(QString(), hint);
    form->addRow(Tr::tr("&First number:"), first_);
    store_ = addStoreChoice(form);
    body->addWidget(preview_, 1);
    typingPause_.setSingleShot(true);
    typingPause_.setInterval(80);
    typingPause_.callOnTimeout(this, &PatternDialog::updatePlan);
    const auto edited = [this] {
        ++generation_;
        propose({});
        typingPause_.start();
    };
    connect(pattern_, &QLineEdit::textChanged, this, edited);
    connect(first_, &QSpinBox::valueChanged, this, edited);
    connect(store_, &QComboBox::currentIndexChanged, this, edited);
    updatePlan();
    pattern_->setFocus();
    setPreferredSize(115, 30);
}

void PatternDialog::updatePlan() {
    const auto work = [view = view_, volumes = volumes_, pattern = pattern_->text(), first = first_->value(),
                       store = storeChoiceIn(store_)](Workspace&) {
        PatternPlan plan = planPattern(volumes, pattern, first, store);
        plan.warnings = duplicateLabelWarnings(plan.changes, *view->inventory);
        return plan;
    };
    session_.engine().run(this, work, [this, generation = generation_](const PatternPlan& plan) {
        if (generation != generation_)
            return;
        preview_->setRows(plan.rows);
        propose(plan.badLabel || pattern_->text().isEmpty() ? std::vector<Change>{} : plan.changes);
        if (plan.badLabel)
            banner->showError(*plan.badLabel);
        else if (!plan.warnings.isEmpty())
            banner->showMessage(Glyph::Warning, plan.warnings.front(), plan.warnings.mid(1).join('\n'));
        else if (plan.changes.size() < plan.rows.size())
            banner->showMessage(Glyph::Warning,
                                Tr::tr("%1 of these cannot take a label there, and will be left as they are.")
                                    .arg(plan.rows.size() - plan.changes.size()));
        else
            banner->hide();
    });
}

} // namespace lunmark::ui
