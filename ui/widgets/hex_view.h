#pragma once

#include "scsi/bytes.h"

#include <QAbstractScrollArea>

namespace lunmark::ui {

/// Bytes in hex and as characters, with one range highlighted. A click or an arrow key picks a byte.
class HexView : public QAbstractScrollArea {
    Q_OBJECT

public:
    HexView();

    void setBytes(const QByteArray& bytes);
    void highlight(ByteRange range);
    [[nodiscard]] ByteRange highlighted() const { return highlighted_; }
    /// In the viewport.
    [[nodiscard]] QRect cellOf(qsizetype offset, bool asCharacter = false) const;
    [[nodiscard]] QSize sizeHint() const override;
    [[nodiscard]] QSize minimumSizeHint() const override;

Q_SIGNALS:
    void picked(qsizetype offset);

protected:
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    [[nodiscard]] int characterWidth() const { return fontMetrics().horizontalAdvance('0'); }
    [[nodiscard]] qsizetype bytesPerLine() const;
    [[nodiscard]] ByteRange visibleBytes() const;
    void updateScrollRange();

    QByteArray bytes_;
    ByteRange highlighted_;
    qsizetype cursor_ = 0;
};

} // namespace lunmark::ui
