#include "ui/dialogs/import_dialog.h"

#include <algorithm>

namespace lunmark::ui {

namespace {

struct FilePreview {
    std::shared_ptr<const ImportPreview> preview;
    bool assumedWindows1252 = false;
};

Task<Result<FilePreview>> previewImport(Workspace& workspace, QString file, QString encoding, ImportRequest request) {
    const auto text = co_await workspace.readListing(file, encoding);
    if (!text)
        co_return fail(text.error());
    request.text = *text;
    auto preview = co_await workspace.planImport(request);
    if (!preview)
        co_return fail(preview.error());
    std::ranges::stable_sort(preview->plan.rows, {}, &ImportRow::fate);
    co_return FilePreview{std::make_shared<const ImportPreview>(std::move(*preview)), text->assumedWindows1252};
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
    idColumn_->setObjectName("idColumn");
    labelColumn_->setObjectName("labelColumn");
    encoding_->setObjectName("encoding");
    encoding_->addItem(Tr::tr("Automatic"));
    for (const char* name : {"UTF-8", "UTF-16LE", "UTF-16BE", "Windows-1250", "Windows-1251", "Windows-1252",
                             "Windows-1253", "Windows-1254", "Windows-1255", "Windows-1256", "IBM850", "KOI8-R",
                             "Shift_JIS", "EUC-JP", "EUC-KR", "GB18030", "Big5"})
        encoding_->addItem(name, name);
    form->addRow(Tr::tr("&Id column:"), idColumn_);
    form->addRow(Tr::tr("&Label column:"), labelColumn_);
    form->addRow(Tr::tr("&Encoding:"), encoding_);
    for (const auto& [box, choice] : {std::pair(idColumn_, &chosen_.id), std::pair(labelColumn_, &chosen_.label)}) {
        box->setPlaceholderText(Tr::tr("Choose…"));
        connect(box, &QComboBox::currentIndexChanged, this, [this, name = choice](int index) {
            *name = num(index + 1);
            updatePlan();
        });
    }
    connect(encoding_, &QComboBox::currentIndexChanged, this, &ImportDialog::updatePlan);
    store_ = addStoreChoice(form);
    body->addWidget(preview_, 1);
    connect(store_, &QComboBox::currentIndexChanged, this, &ImportDialog::updatePlan);
    updatePlan();
    setPreferredSize(130, 30);
}

void ImportDialog::updatePlan() {
    propose({});
    const ImportRequest request{.columns = chosen_, .store = storeChoiceIn(store_)};
    const auto work = [file = file_, encoding = encoding_->currentData().toString(), request](Workspace& workspace) {
        return previewImport(workspace, file, encoding, request);
    };
    session_.engine().run(this, work, [this, asked = ++generation_](const Result<FilePreview>& result) {
        if (asked != generation_)
            return;
        preview_->setRows({});
        if (!result)
            return banner->showError(result.error());
        showColumns(result->preview->sheet);
        if (const auto& question = result->preview->sheet.openChoice)
            return banner->showMessage(Glyph::Warning, question->message);
        showPlan(result->preview, result->assumedWindows1252);
    });
}

void ImportDialog::showColumns(const LabelSheet& sheet) {
    for (const auto& [box, column] :
         {std::pair(idColumn_, sheet.idColumn), std::pair(labelColumn_, sheet.labelColumn)}) {
        const QSignalBlocker quiet(box);
        box->clear();
        box->addItems(sheet.columns);
        box->setCurrentIndex(static_cast<int>(column));
    }
}

void ImportDialog::showPlan(const std::shared_ptr<const ImportPreview>& preview, bool assumedWindows1252) {
    const ImportPlan& plan = preview->plan;
    preview_->setRows(
        plan.rows.size(),
        [preview, view = session_.view()](int row) {
            const ImportRow& each = preview->plan.rows.at(row);
            return QStringList{rowFateTitle(each.fate),
                               num(each.row.line),
                               each.row.id.left(200),
                               each.row.label.left(300),
                               each.change ? view->titleOf(each.change->volume()) : QString(),
                               each.message};
        },
        [preview](int row) { return iconOfFate(preview->plan.rows.at(row).fate); });
    propose(plan.changes(), plan.keeping);
    const QString summary =
        plan.summary() + '.' +
        (assumedWindows1252 ? ' ' + Tr::tr("The file is not UTF-8, and was read as Windows-1252.") : QString());
    if (plan.count(RowFate::Invalid) > 0)
        banner->showMessage(Glyph::Error,
                            Tr::tr("%1 Nothing can be imported until the invalid rows are mended. Row %2: %3")
                                .arg(summary, num(plan.rows.front().row.line), plan.rows.front().message));
    else if (!plan.warnings.isEmpty())
        banner->showMessage(Glyph::Warning, summary + ' ' + plan.warnings.front(), plan.warnings.mid(1).join('\n'));
    else
        banner->showMessage(
            plan.rows.empty() || plan.rows.front().fate >= RowFate::Matched ? Glyph::Note : Glyph::Warning, summary);
}

} // namespace lunmark::ui
