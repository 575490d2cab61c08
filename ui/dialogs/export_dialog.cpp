#include "ui/dialogs/export_dialog.h"

namespace lunmark::ui {

ExportDialog::ExportDialog(QWidget* owner, Session& session, ExportFormat format, const Volumes& selected)
    : Dialog(owner, Tr::tr("Export")) {
    preview_->setObjectName("preview");
    preview_->setAccessibleName(Tr::tr("Preview"));
    preview_->setReadOnly(true);
    preview_->setTabChangesFocus(true);
    preview_->setFont(fixedFont());
    preview_->setLineWrapMode(QPlainTextEdit::NoWrap);
    selectionOnly_->setObjectName("selectionOnly");
    selectionOnly_->setText(Tr::tr("&Only the %n selected volume(s)", nullptr, plural(selected.size())));
    body->addWidget(selectionOnly_);
    selectionOnly_->setHidden(selected.empty());
    body->addWidget(preview_);
    const QString fileName =
        QStringList{"labels.csv", "lunmark.conf", "99-lunmark.rules", "team.json"}.at(static_cast<int>(format));
    save_ = addButton(Tr::tr("&Save As…"), [this, &session, fileName] {
        saveAs(this, Tr::tr("Export"), fileName, contents_, [this, &session](const Result<QString>& saved) {
            if (!saved)
                return banner->showError(saved.error());
            Q_EMIT session.succeeded(*saved);
            accept();
        });
    });
    addButton(Tr::tr("&Copy"), [this] { copyToClipboard(QString::fromUtf8(contents_).remove('\x1b')); });
    QSet<PathKey> paths;
    for (const Volume* volume : selected)
        paths.insert(volume->key());
    const auto make = [this, &session, format, paths] {
        save_->setEnabled(false);
        banner->hide();
        const bool incomplete = session.view()->scanning || !session.view()->inventory->errors().empty();
        const ExportScope scope{.paths = selectionOnly_->isChecked() ? std::optional(paths) : std::nullopt};
        session.engine().run(
            this, [format, scope](Workspace& workspace) { return workspace.exportLabels(format, scope); },
            [this, format, incomplete](const Export& made) { showExport(made, format, incomplete); });
    };
    connect(selectionOnly_, &QCheckBox::toggled, this, make);
    make();
    setPreferredSize(125, 30);
}

void ExportDialog::showExport(const Export& made, ExportFormat format, bool incomplete) {
    constexpr qsizetype previewBytes = 60'000;
    constexpr qsizetype mostShown = 5;
    // Without the mark, spreadsheets take the file for Windows-1252.
    contents_ = (format == ExportFormat::Csv ? "\xef\xbb\xbf" : "") + made.contents;
    preview_->setPlainText(printableLines(QString::fromUtf8(made.contents.left(previewBytes)).replace('\t', "    ")) +
                           (made.contents.size() > previewBytes ? "…" : ""));
    save_->setEnabled(true);
    QStringList notices = made.notices;
    if (incomplete)
        notices.prepend(Tr::tr("Not every source has been read, so volumes may be missing here."));
    if (notices.size() > mostShown)
        banner->showMessage(Glyph::Warning,
                            notices.mid(0, mostShown).join('\n') + '\n' +
                                Tr::tr("(and %1 more)").arg(notices.size() - mostShown),
                            notices.join('\n'));
    else if (!notices.isEmpty())
        banner->showMessage(Glyph::Warning, notices.join('\n'));
}

} // namespace lunmark::ui
