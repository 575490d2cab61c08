#include "ui/widgets/dialog.h"

#include "base/files.h"

#include <QFileDialog>
#include <QMessageBox>
#include <QScreen>

namespace lunmark::ui {

namespace {

QFileDialog* fileDialog(QWidget* owner, const QString& title, const QString& filter) {
    auto* dialog = new QFileDialog(owner, title, {}, filter);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    return dialog;
}

} // namespace

Dialog::Dialog(QWidget* owner, const QString& title, QDialogButtonBox::StandardButton dismissal) : QDialog(owner) {
    setAttribute(Qt::WA_DeleteOnClose);
    setWindowTitle(title);
    QPushButton* dismiss = buttons_->addButton(dismissal);
    dismiss->setAutoDefault(false);
    dismiss->setIcon({});
    connect(buttons_, &QDialogButtonBox::rejected, this, &QDialog::reject);
    layout_->addLayout(body, 1);
    layout_->addWidget(buttons_);
    addNotice(banner);
}

void Dialog::addNotice(Banner* notice) {
    notice->setClosable(false);
    layout_->insertWidget(layout_->indexOf(buttons_), notice);
}

// Qt grows a window for wrapped text only as far as its narrowest layout needs.
bool Dialog::event(QEvent* event) {
    const bool handled = QDialog::event(event);
    if (event->type() == QEvent::LayoutRequest && isVisible() && layout()->hasHeightForWidth())
        if (const int needed = layout()->totalMinimumHeightForWidth(width()); needed > height())
            resize(width(), std::min(needed, screen()->availableSize().height()));
    return handled;
}

QPushButton* Dialog::addButton(const QString& text, const std::function<void()>& onClick) {
    QPushButton* button = pushButton(text, onClick);
    buttons_->addButton(button, QDialogButtonBox::AcceptRole);
    button->setDefault(buttons_->buttons().size() == 2);
    return button;
}

QFormLayout* Dialog::addForm() {
    auto* form = new QFormLayout;
    body->addLayout(form);
    return form;
}

void Dialog::setPreferredSize(int characters, int lines) {
    const QSize available = screen()->availableSize() * 0.92;
    // A narrow window may stand beside another program, which its dialogs should not cover.
    const int widest =
        std::min(std::max(parentWidget()->window()->width(), minimumSizeHint().width()), available.width());
    const int preferredWidth = std::min(characters * fontMetrics().averageCharWidth(), widest);
    resize(preferredWidth, std::min(std::max({lines * fontMetrics().height(), heightForWidth(preferredWidth),
                                              minimumSizeHint().height()}),
                                    available.height()));
}

void ask(QWidget* owner, const QString& question, const QString& explanation, const QString& goAhead,
         const std::function<void()>& onYes, const std::optional<Answer>& gentler) {
    // The informative text of a message box would guess at markup.
    auto* box = new QMessageBox(QMessageBox::NoIcon, "Lunmark", {}, QMessageBox::Cancel, owner);
    box->setAttribute(Qt::WA_DeleteOnClose);
    box->setIconPixmap(iconOf(Glyph::Warning).pixmap(40, 40));
    box->setTextFormat(Qt::PlainText);
    box->setText(question + "\n\n" + explanation);
    const QPushButton* yes = box->addButton(goAhead, QMessageBox::DestructiveRole);
    if (gentler)
        QObject::connect(box->addButton(gentler->text, QMessageBox::AcceptRole), &QPushButton::clicked, owner,
                         gentler->run, Qt::QueuedConnection);
    box->setDefaultButton(QMessageBox::Cancel);
    box->defaultButton()->setIcon({});
    QObject::connect(yes, &QPushButton::clicked, owner, onYes, Qt::QueuedConnection);
    box->open();
}

void chooseFilesToOpen(QWidget* owner, const QString& title, const QString& filter, bool several,
                       const std::function<void(const QString&)>& onEach) {
    QFileDialog* dialog = fileDialog(owner, title, filter + ";;" + Tr::tr("All files (*)"));
    dialog->setFileMode(several ? QFileDialog::ExistingFiles : QFileDialog::ExistingFile);
    QObject::connect(dialog, &QFileDialog::filesSelected, owner,
                     [onEach](const QStringList& files) { std::ranges::for_each(files, onEach); });
    dialog->open();
}

void chooseFileToSave(QWidget* owner, const QString& title, const QString& suggestedName,
                      const std::function<void(const QString&)>& onChosen) {
    QFileDialog* dialog = fileDialog(owner, title, {});
    dialog->setAcceptMode(QFileDialog::AcceptSave);
    dialog->setDefaultSuffix(QFileInfo(suggestedName).suffix());
    dialog->selectFile(suggestedName);
    QObject::connect(dialog, &QFileDialog::fileSelected, owner, onChosen);
    dialog->open();
}

QString savedNotice(const QString& file) {
    return Tr::tr("Saved %1.").arg(printable(file));
}

void saveAs(QWidget* owner, const QString& title, const QString& suggestedName, const QByteArray& contents,
            const std::function<void(const Result<QString>&)>& done) {
    chooseFileToSave(owner, title, suggestedName, [contents, done](const QString& file) {
        done(writeFile(file, contents).map([&] { return savedNotice(file); }));
    });
}

} // namespace lunmark::ui
