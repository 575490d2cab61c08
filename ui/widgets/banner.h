#pragma once

#include "scsi/finding.h"
#include "ui/widgets/icons.h"
#include "ui/widgets/plain.h"

#include <QPlainTextEdit>
#include <QToolButton>

namespace lunmark::ui {

/// An inline message, with a remedy button and details one click away. Hidden until it has something to say.
class Banner : public QWidget {
    Q_OBJECT

public:
    explicit Banner(const QString& objectName);

    void showMessage(Glyph glyph, const QString& message, const QString& detail = {});
    /// "Not supported" shows as a note.
    void showError(const Error& error);
    /// With what to do, and a button that copies its commands. `brief` keeps those under Details.
    void showFinding(const Finding& finding, bool brief);
    /// For the message being shown.
    void setRemedy(const QString& text, std::function<void()> action);
    void setClosable(bool closable) { close_->setVisible(closable); }
    [[nodiscard]] QString message() const { return isHidden() ? QString() : text_->text(); }

Q_SIGNALS:
    void messageChanged();

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    QColor tint_;
    QLabel* icon_ = new QLabel;
    QLabel* text_ = plainLabel();
    QPushButton* remedy_ = new QPushButton;
    QPushButton* showDetail_ = new QPushButton(Tr::tr("Details"));
    QToolButton* close_ = new QToolButton;
    QPlainTextEdit* detail_ = new QPlainTextEdit;
    std::function<void()> action_;
};

} // namespace lunmark::ui
