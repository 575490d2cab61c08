#include "ui/dialogs/help_dialogs.h"

#include "base/programs.h"
#include "ui/widgets/table.h"

#include <QAction>
#include <QFileInfo>
#include <QRegularExpression>
#include <QScrollBar>
#include <QTextBlock>
#include <QTextBrowser>

namespace lunmark::ui {
namespace {

/// Qt gives Markdown's headings no anchors.
void scrollToHeading(QTextBrowser& page, const QString& anchor) {
    static const QRegularExpression punctuation(R"([^\w -])");
    for (QTextBlock block = page.document()->begin(); block.isValid() && !anchor.isEmpty(); block = block.next()) {
        if (block.blockFormat().headingLevel() == 0 ||
            block.text().toLower().remove(punctuation).replace(' ', '-') != anchor)
            continue;
        page.moveCursor(QTextCursor::End);
        return page.setTextCursor(QTextCursor(block));
    }
}

} // namespace

ManualDialog::ManualDialog(QWidget* owner) : Dialog(owner, Tr::tr("Lunmark Manual"), QDialogButtonBox::Close) {
    auto* page = new QTextBrowser;
    page->setObjectName("manual");
    page->setAccessibleName(Tr::tr("Manual"));
    page->setOpenLinks(false);
    const auto openPage = [this, page](const QUrl& url) {
        banner->hide();
        if (!url.isLocalFile() || !QFileInfo::exists(url.toLocalFile()))
            return banner->showMessage(Glyph::Note,
                                       Tr::tr("%1 is not installed.").arg(url.toDisplayString(QUrl::PreferLocalFile)));
        page->document()->setBaseUrl(url);
        page->setSource(url, QTextDocument::MarkdownResource);
        scrollToHeading(*page, url.fragment());
    };
    connect(page, &QTextBrowser::anchorClicked, this,
            [page, openPage](const QUrl& link) { openPage(page->source().resolved(link)); });
    QPushButton* back = pushButton(Tr::tr("&Back"), [page] { page->backward(); });
    back->setEnabled(false);
    connect(page, &QTextBrowser::backwardAvailable, back, &QWidget::setEnabled);
    const auto pageButton = [&](const QString& text, const QString& file) {
        return pushButton(text, [openPage, file] { openPage(QUrl::fromLocalFile(manualDirectory() + file)); });
    };
    QPushButton* guide = pageButton(Tr::tr("&Guide"), "/docs/guide.md");
    body->addLayout(rowOf({back, guide, pageButton(Tr::tr("C&ontents"), "/README.md"), nullptr}));
    body->addWidget(page, 1);
    guide->click();
    page->setFocus();
    setPreferredSize(150, 44);
}

ShortcutsDialog::ShortcutsDialog(QWidget* owner, const QList<QAction*>& commands)
    : Dialog(owner, Tr::tr("Keyboard Shortcuts"), QDialogButtonBox::Close) {
    std::vector<QStringList> rows{{Tr::tr("Esc"), Tr::tr("Clear the filter")},
                                  {Tr::tr("Down"), Tr::tr("From the filter into the table")},
                                  {Tr::tr("Enter"), Tr::tr("Label the selected volumes")},
                                  {Tr::tr("Del"), Tr::tr("Remove a pending change or a SCSI alias")}};
    for (const QAction* command : commands)
        if (!command->shortcut().isEmpty())
            rows.push_back(
                {command->shortcut().toString(QKeySequence::NativeText), command->text().remove('&').remove("…")});
    auto* table = new Table("shortcuts", Tr::tr("Keyboard Shortcuts"), {Tr::tr("Keys"), Tr::tr("Action")});
    table->setRows(rows);
    body->addWidget(table);
    setPreferredSize(70, 36);
}

} // namespace lunmark::ui
