#include "ui/dialogs/pattern_dialog.h"

#include "changes/patterns.h"
#include "inventory/volume_name.h"
#include "workspace/rows.h"

namespace lunmark::ui {

namespace {

QStringList cellsOfRow(const PatternRow& row) {
    const auto store = row.change.map([](const Change& change) {
        return storeTitle(change.kind() == ChangeKind::HostLabel ? LabelStore::Host : LabelStore::Device);
    });
    return {titleWithPlace(*row.volume), row.volume->label().describe(), printableBytes(row.label),
            store ? *store : store.error().message};
}

} // namespace

PatternDialog::PatternDialog(QWidget* owner, Session& session, ViewPointer view, Volumes volumes,
                             const QString& pattern)
    : ChangeDialog(owner, Tr::tr("Label %n Volume(s)", nullptr, plural(volumes.size())), session), session_(session),
      view_(std::move(view)), volumes_(std::move(volumes)) {
    pattern_->setText(pattern);
    first_->setRange(0, 999'999);
    first_->setValue(1);
    QFormLayout* form = addForm();
    form->addRow(Tr::tr("Pa&ttern:"), pattern_);
    QLabel* hint = plainLabel(
        Tr::tr("It may hold %1.\n{n} counts in the table's order, and {n:02} pads it.").arg(patternPlaceholders));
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
        return std::make_shared<const PatternPlan>(planPattern(*view->inventory, volumes, pattern, first, store));
    };
    session_.engine().run(this, work, [this, generation = generation_](const std::shared_ptr<const PatternPlan>& made) {
        if (generation != generation_)
            return;
        const PatternPlan& plan = *made;
        preview_->setRows(plan.rows.size(), [made](int row) { return cellsOfRow(made->rows.at(row)); });
        propose(plan.changes, plan.keeping);
        if (plan.badLabel)
            banner->showError(*plan.badLabel);
        else if (!plan.warnings.isEmpty())
            banner->showMessage(Glyph::Warning, plan.warnings.front(), plan.warnings.mid(1).join('\n'));
        else if (plan.changes.size() < plan.rows.size() && !pattern_->text().isEmpty())
            banner->showMessage(Glyph::Warning,
                                Tr::tr("%n of these will be left as (it is|they are). The preview says why.", nullptr,
                                       plural(plan.rows.size() - plan.changes.size())));
        else
            banner->hide();
    });
}

} // namespace lunmark::ui
