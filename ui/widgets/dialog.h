#pragma once

#include "ui/widgets/banner.h"

#include <QDialog>
#include <QDialogButtonBox>
#include <QFormLayout>

namespace lunmark::ui {

/// A dialog that never blocks: show it with `open`. It deletes itself when closed.
class Dialog : public QDialog {
protected:
    Dialog(QWidget* owner, const QString& title, QDialogButtonBox::StandardButton dismissal = QDialogButtonBox::Cancel);

    /// The first one added is the default.
    QPushButton* addButton(const QString& text, const std::function<void()>& onClick);
    QFormLayout* addForm();
    /// Above the buttons, below any earlier one.
    void addNotice(Banner* notice);
    /// In characters and lines, within the screen.
    void setPreferredSize(int characters, int lines = 0);

    bool event(QEvent* event) override;

    QVBoxLayout* body = new QVBoxLayout;
    Banner* banner = new Banner("dialogBanner");

private:
    QVBoxLayout* layout_ = new QVBoxLayout(this);
    QDialogButtonBox* buttons_ = new QDialogButtonBox;
};

struct Answer {
    QString text;
    std::function<void()> run;
};

/// Asks before something risky; the default is not to. `gentler` is a further answer, which loses nothing.
void ask(QWidget* owner, const QString& question, const QString& explanation, const QString& goAhead,
         const std::function<void()>& onYes, const std::optional<Answer>& gentler = {});
void chooseFilesToOpen(QWidget* owner, const QString& title, const QString& filter, bool several,
                       const std::function<void(const QString&)>& onEach);
void chooseFileToSave(QWidget* owner, const QString& title, const QString& suggestedName,
                      const std::function<void(const QString&)>& onChosen);
QString savedNotice(const QString& file);
/// Asks where, writes the file, and reports how it went.
void saveAs(QWidget* owner, const QString& title, const QString& suggestedName, const QByteArray& contents,
            const std::function<void(const Result<QString>&)>& done);

} // namespace lunmark::ui
