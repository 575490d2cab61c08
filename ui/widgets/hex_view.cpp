#include "ui/widgets/hex_view.h"

#include "ui/widgets/plain.h"

#include <QKeyEvent>
#include <QPainter>
#include <QScrollBar>

namespace lunmark::ui {

namespace {

constexpr int offsetColumns = 6;
constexpr int wideLineColumns = offsetColumns + 4 * 16 + 2;

/// With the offset, and room for the scroll bar.
constexpr int columnsForDigits(int bytes) {
    return offsetColumns + 3 * bytes + 3;
}

} // namespace

HexView::HexView() {
    setFont(fixedFont());
    setAccessibleName(Tr::tr("Bytes"));
    setContextMenuPolicy(Qt::ActionsContextMenu);
    addAction(Tr::tr("&Copy Highlighted Bytes"), QKeySequence::Copy, this, [this] {
        copyToClipboard(hexOf(bytes_.mid(highlighted_.offset, highlighted_.length), ' '));
    })->setShortcutContext(Qt::WidgetShortcut);
    addAction(Tr::tr("Copy &All Bytes"), this, [this] { copyToClipboard(hexOf(bytes_, ' ')); });
}

QSize HexView::sizeHint() const {
    return {(wideLineColumns + 3) * characterWidth(), 8 * fontMetrics().height()};
}

QSize HexView::minimumSizeHint() const {
    return {columnsForDigits(4) * characterWidth(), QAbstractScrollArea::minimumSizeHint().height()};
}

qsizetype HexView::bytesPerLine() const {
    // The characters may be cut off, but never the digits: the dump would look complete without them.
    const int columns = width() / characterWidth();
    if (columns >= wideLineColumns + 2)
        return 16;
    return columns >= columnsForDigits(8) ? 8 : 4;
}

ByteRange HexView::visibleBytes() const {
    const qsizetype first = verticalScrollBar()->value() * bytesPerLine();
    return {first, std::min(bytes_.size() - first, (verticalScrollBar()->pageStep() + 1) * bytesPerLine())};
}

QRect HexView::cellOf(qsizetype offset, bool asCharacter) const {
    const qsizetype position = offset % bytesPerLine();
    const qsizetype column = offsetColumns + (asCharacter ? 3 * bytesPerLine() + 1 + position : 3 * position);
    const auto line = static_cast<int>(offset / bytesPerLine()) - verticalScrollBar()->value();
    return {static_cast<int>(column) * characterWidth(), 3 + line * fontMetrics().height(),
            (asCharacter ? 1 : 3) * characterWidth(), fontMetrics().height()};
}

void HexView::setBytes(const QByteArray& bytes) {
    bytes_ = bytes;
    highlighted_ = {};
    updateScrollRange();
}

void HexView::updateScrollRange() {
    const int linesShown = std::max(1, (viewport()->height() - 3) / fontMetrics().height());
    verticalScrollBar()->setPageStep(linesShown);
    verticalScrollBar()->setRange(
        0, std::max(0, static_cast<int>((bytes_.size() + bytesPerLine() - 1) / bytesPerLine()) - linesShown));
    viewport()->update();
}

void HexView::highlight(ByteRange range) {
    highlighted_ = range;
    if (!range.contains(cursor_))
        cursor_ = range.offset;
    if (range.length > 0 && !viewport()->rect().contains(cellOf(cursor_)))
        verticalScrollBar()->setValue(static_cast<int>(cursor_ / bytesPerLine()));
    setAccessibleDescription(hexOf(bytes_.mid(range.offset, std::min<qsizetype>(range.length, 64)), ' '));
    viewport()->update();
}

void HexView::resizeEvent(QResizeEvent* /*event*/) {
    updateScrollRange();
}

void HexView::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(viewport());
    const ByteRange shown = visibleBytes();
    for (qsizetype offset = shown.offset; offset < shown.end(); ++offset) {
        const bool marked = highlighted_.contains(offset);
        const std::uint8_t value = byteAt(bytes_, offset);
        if (offset % bytesPerLine() == 0) {
            painter.setPen(palette().text().color());
            painter.setOpacity(0.55);
            painter.drawText(QRect(characterWidth() / 2, cellOf(offset).top(), offsetColumns * characterWidth(),
                                   fontMetrics().height()),
                             Qt::AlignLeft, hexNumber(offset, 4));
            painter.setOpacity(1);
        }
        painter.setPen((marked ? palette().highlightedText() : palette().text()).color());
        for (const bool asCharacter : {false, true}) {
            const QRect cell = cellOf(offset, asCharacter);
            if (marked)
                painter.fillRect(cell, palette().highlight());
            const QChar character = value >= 0x20 && value < 0x7f ? QChar(value) : QChar('.');
            painter.drawText(cell, Qt::AlignCenter, asCharacter ? QString(character) : hexNumber(value, 2));
        }
        if (offset == cursor_ && hasFocus())
            painter.drawRect(cellOf(offset).adjusted(0, 0, -1, -1));
    }
}

void HexView::mousePressEvent(QMouseEvent* event) {
    const ByteRange shown = visibleBytes();
    for (qsizetype offset = shown.offset; offset < shown.end(); ++offset) {
        if (cellOf(offset).contains(event->pos()) || cellOf(offset, true).contains(event->pos())) {
            cursor_ = offset;
            viewport()->update();
            Q_EMIT picked(offset);
            return;
        }
    }
}

void HexView::keyPressEvent(QKeyEvent* event) {
    const QHash<int, qsizetype> steps{
        {Qt::Key_Left, -1}, {Qt::Key_Right, 1}, {Qt::Key_Up, -bytesPerLine()}, {Qt::Key_Down, bytesPerLine()}};
    if (!steps.contains(event->key()) || bytes_.isEmpty())
        return QAbstractScrollArea::keyPressEvent(event);
    cursor_ = std::clamp<qsizetype>(cursor_ + steps[event->key()], 0, bytes_.size() - 1);
    viewport()->update();
    Q_EMIT picked(cursor_);
}

} // namespace lunmark::ui
