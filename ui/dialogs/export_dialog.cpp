#include "ui/dialogs/export_dialog.h"

namespace lunmark::ui {

ExportDialog::ExportDialog(QWidget* owner, Session& session, ExportFormat format) : Dialog(owner, Tr::tr("Export")) {
    auto* preview = new QPlainTextEdit;
    preview->setObjectName("preview");
    preview->setAccessibleName(Tr::tr("Preview"));
    preview->setReadOnly(true);
    preview->setTabChangesFocus(true);
    preview->setFont(fixedFont());
    preview->setLineWrapMode(QPlainTextEdit::NoWrap);
    body->addWidget(preview);
    const QString fileName = QStringList{"labels.csv", "lunmark.conf", "99-lunmark.rules"}.at(static_cast<int>(format));
    QPushButton* save = addButton(Tr::tr("&Save As…"), [this, &session, fileName] {
        saveAs(this, Tr::tr("Export"), fileName, contents_, [this, &session](const Result<QString>& saved) {
            if (!saved)
                return banner->showError(saved.error());
            Q_EMIT session.succeeded(*saved);
            accept();
        });
    });
    addButton(Tr::tr("&Copy"), [this] { copyToClipboard(QString::fromUtf8(contents_).remove('\x1b')); });
    save->setEnabled(false);
    const auto work = [format, view = session.view()](Workspace&) {
        return Workspace::exportVolumes(view->inventory->all(), format);
    };
    session.engine().run(
        this, work,
        [this, preview, save, format,
         incomplete =
             session.view()->scanning || !session.view()->inventory->errors().empty()](const QByteArray& contents) {
            constexpr qsizetype previewBytes = 60'000;
            // Without the mark, spreadsheets take the file for Windows-1252.
            contents_ = (format == ExportFormat::Csv ? "\xef\xbb\xbf" : "") + contents;
            preview->setPlainText(printableLines(QString::fromUtf8(contents.left(previewBytes)).replace('\t', "    ")) +
                                  (contents.size() > previewBytes ? "…" : ""));
            save->setEnabled(true);
            if (incomplete)
                banner->showMessage(Glyph::Warning,
                                    Tr::tr("Not every source has been read, so volumes may be missing here."));
        });
    setPreferredSize(125, 30);
}

} // namespace lunmark::ui
