#include "ui/widgets/banner.h"

#include <QPainter>
#include <QRegularExpression>

namespace lunmark::ui {

Banner::Banner(const QString& objectName) {
    setObjectName(objectName);
    setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Maximum);
    // A long id must not make the window wider.
    text_->setMinimumWidth(120);
    showDetail_->setCheckable(true);
    showDetail_->setAutoDefault(false);
    close_->setIcon(iconOf(Glyph::Close));
    close_->setAutoRaise(true);
    close_->setAccessibleName(Tr::tr("Close message"));
    detail_->setReadOnly(true);
    detail_->setTabChangesFocus(true);
    detail_->setAccessibleName(Tr::tr("Details"));
    detail_->setFixedHeight(5 * fontMetrics().lineSpacing());
    auto* top = rowOf({icon_, text_, remedy_, showDetail_, close_});
    top->setStretchFactor(text_, 1);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(10, 6, 6, 6);
    layout->addLayout(top);
    layout->addWidget(detail_);
    connect(showDetail_, &QPushButton::toggled, detail_, &QWidget::setVisible);
    remedy_->setAutoDefault(false);
    connect(remedy_, &QPushButton::clicked, this, [this] {
        const auto action = action_; // It may replace the remedy.
        action();
    });
    connect(close_, &QToolButton::clicked, this, &QWidget::hide);
    detail_->hide();
    hide();
}

void Banner::showMessage(Glyph glyph, const QString& message, const QString& detail) {
    static const std::map<Glyph, QRgb> tints{
        {Glyph::Success, 0x2a9152}, {Glyph::Warning, 0xf0a818}, {Glyph::Error, 0xd23b3b}};
    constexpr qsizetype longestShown = 600;
    tint_ = tints.contains(glyph) ? tints.at(glyph) : 0x2f7fd0;
    icon_->setPixmap(iconOf(glyph).pixmap(20, 20));
    // A label wraps only between words.
    static const QRegularExpression longWord(R"((\S{36})\S{10,}(\S{36}))");
    const QString shown = QString(message.size() > longestShown ? message.left(longestShown) + "…" : message)
                              .replace(longWord, "\\1…\\2");
    const bool cut = shown != message;
    text_->setText(shown);
    setAccessibleName(text_->text());
    detail_->setPlainText(cut ? message + '\n' + detail : detail);
    showDetail_->setVisible(cut || !detail.isEmpty());
    showDetail_->setChecked(false);
    remedy_->hide();
    show();
    Q_EMIT messageChanged();
    update();
}

void Banner::showError(const Error& error) {
    const bool harmless = error.kind == ErrorKind::Unsupported || error.kind == ErrorKind::Cancelled;
    showMessage(harmless ? Glyph::Note : Glyph::Error, error.message, error.detail);
}

void Banner::showFinding(const Finding& finding, bool brief) {
    const QString advice = Tr::tr("What to do: %1").arg(remedyFor(finding));
    const QString commands = scriptFor(finding).join('\n');
    const Glyph warning = finding.severity == Severity::Error ? Glyph::Error : Glyph::Warning;
    showMessage(finding.severity == Severity::Note ? Glyph::Note : warning, finding.message + '\n' + advice, commands);
    showDetail_->setChecked(!brief && !commands.isEmpty());
    if (!commands.isEmpty())
        setRemedy(Tr::tr("Copy Commands"), [commands] { copyToClipboard(commands); });
}

void Banner::setRemedy(const QString& text, std::function<void()> action) {
    action_ = std::move(action);
    remedy_->setText(text);
    remedy_->show();
}

void Banner::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(tint_);
    painter.setBrush(QColor(tint_.red(), tint_.green(), tint_.blue(), 40));
    painter.drawRoundedRect(QRectF(rect()).adjusted(1.5, 1.5, -1.5, -1.5), 4, 4);
}

} // namespace lunmark::ui
