#include "ui/dialogs/import_dialog.h"

#include <algorithm>

namespace lunmark::ui {

namespace {

struct ImportPreview {
    ImportPlan plan;
    bool assumedWindows1252 = false;
};

using PreviewPointer = std::shared_ptr<const ImportPreview>;

Task<Result<PreviewPointer>> previewImport(Workspace& workspace, QString file, StoreChoice store) {
    const auto sheet = co_await workspace.readLabelSheet(file);
    if (!sheet)
        co_return fail(sheet.error());
    auto plan = co_await workspace.planImport(*sheet, store);
    if (!plan)
        co_return fail(plan.error());
    std::ranges::stable_sort(plan->rows, {}, &ImportRow::fate);
    co_return std::make_shared<const ImportPreview>(ImportPreview{std::move(*plan), sheet->assumedWindows1252});
}

QIcon iconOfFate(RowFate fate) {
    if (fate >= RowFate::Matched)
        return iconOf(fate == RowFate::Matched ? Glyph::Success : Glyph::Note);
    return iconOf(fate == RowFate::Invalid ? Glyph::Error : Glyph::Warning);
}

} // namespace

ImportDialog::ImportDialog(QWidget* owner, Session& session, QString file)
    : ChangeDialog(owner, Tr::tr("Import Labels"), session), session_(session), file_(std::move(file)) {
    QFormLayout* form = addForm();
    form->addRow(Tr::tr("File:"), plainLabel(printable(file_)));
    store_ = addStoreChoice(form);
    body->addWidget(preview_, 1);
    connect(store_, &QComboBox::currentIndexChanged, this, &ImportDialog::updatePlan);
    updatePlan();
    setPreferredSize(130, 30);
}

void ImportDialog::updatePlan() {
    propose({});
    const StoreChoice store = storeChoiceIn(store_);
    const auto work = [file = file_, store](Workspace& workspace) { return previewImport(workspace, file, store); };
    session_.engine().run(this, work, [this, store](const Result<PreviewPointer>& result) {
        if (store != storeChoiceIn(store_))
            return;
        if (!result)
            return banner->showError(result.error());
        const PreviewPointer& preview = *result;
        const ImportPlan& plan = preview->plan;
        preview_->setRows(
            plan.rows.size(),
            [preview](int row) {
                const ImportRow& each = preview->plan.rows.at(row);
                return QStringList{rowFateTitle(each.fate), num(each.row.line), each.row.id.left(200),
                                   each.row.label.left(300), each.message};
            },
            [preview](int row) { return iconOfFate(preview->plan.rows.at(row).fate); });
        propose(plan.changes());
        const QString summary =
            plan.summary() + '.' +
            (preview->assumedWindows1252 ? ' ' + Tr::tr("The file is not UTF-8, and was read as Windows-1252.")
                                         : QString());
        if (plan.count(RowFate::Invalid) > 0)
            banner->showMessage(Glyph::Error,
                                Tr::tr("%1 Nothing can be imported until the invalid rows are mended. Row %2: %3")
                                    .arg(summary, num(plan.rows.front().row.line), plan.rows.front().message));
        else if (!plan.warnings.isEmpty())
            banner->showMessage(Glyph::Warning, summary + ' ' + plan.warnings.front(), plan.warnings.mid(1).join('\n'));
        else
            banner->showMessage(plan.rows.empty() || plan.rows.front().fate >= RowFate::Matched ? Glyph::Note
                                                                                                : Glyph::Warning,
                                summary);
    });
}

} // namespace lunmark::ui
