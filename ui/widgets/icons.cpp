#include "ui/widgets/icons.h"

#include <QApplication>
#include <QFile>
#include <QIconEngine>
#include <QPainter>
#include <QPalette>
#include <QSvgRenderer>

#include <array>
#include <map>

namespace lunmark::ui {

namespace {

class SvgIconEngine : public QIconEngine {
public:
    SvgIconEngine(QString file, QString element) : file_(std::move(file)), element_(std::move(element)) {}

    [[nodiscard]] QIconEngine* clone() const override { return new SvgIconEngine(file_, element_); }
    QList<QSize> availableSizes(QIcon::Mode /*mode*/, QIcon::State /*state*/) override {
        return {{32, 32}, {64, 64}, {128, 128}};
    }

    void paint(QPainter* painter, const QRect& rect, QIcon::Mode mode, QIcon::State state) override {
        painter->drawPixmap(rect, pixmap(rect.size() * painter->device()->devicePixelRatio(), mode, state));
    }

    QPixmap pixmap(const QSize& size, QIcon::Mode mode, QIcon::State /*state*/) override {
        const QColor ink =
            QApplication::palette().color(mode == QIcon::Selected ? QPalette::HighlightedText : QPalette::WindowText);
        QPixmap& cached = drawn_[{size.width(), mode, ink.rgb()}];
        if (cached.isNull())
            cached = draw(size, ink, mode == QIcon::Disabled ? 0.35 : 1);
        return cached;
    }

private:
    [[nodiscard]] QPixmap draw(QSize size, const QColor& ink, qreal opacity) const {
        QFile file(file_);
        file.open(QIODevice::ReadOnly);
        QSvgRenderer renderer(file.readAll().replace("currentColor", ink.name().toLatin1()));
        QPixmap result(size);
        result.fill(Qt::transparent);
        QPainter painter(&result);
        painter.setOpacity(opacity);
        if (element_.isEmpty()) {
            renderer.render(&painter);
        } else {
            painter.setWindow(renderer.viewBox());
            renderer.render(&painter, element_, renderer.boundsOnElement(element_));
        }
        return result;
    }

    QString file_;
    QString element_;
    std::map<std::tuple<int, QIcon::Mode, QRgb>, QPixmap> drawn_;
};

} // namespace

QIcon iconOf(Glyph glyph) {
    static constexpr std::array elements{"add",    "rescan", "label",   "aliases", "volumes", "host",  "portal",
                                         "target", "file",   "undo",    "redo",    "apply",   "close", "search",
                                         "lock",   "note",   "success", "warning", "error"};
    static std::map<Glyph, QIcon> icons;
    if (!icons.contains(glyph))
        icons[glyph] = QIcon(new SvgIconEngine(":/icons.svg", elements.at(static_cast<std::size_t>(glyph))));
    return icons[glyph];
}

QIcon iconOf(Severity severity) {
    if (severity == Severity::Note)
        return iconOf(Glyph::Note);
    return iconOf(severity == Severity::Warning ? Glyph::Warning : Glyph::Error);
}

QIcon applicationIcon() {
    return QIcon(new SvgIconEngine(":/lunmark.svg", {}));
}

} // namespace lunmark::ui
