#pragma once

#include "inventory/volume.h"

#include <QWidget>

namespace lunmark::ui {

/// Host ports, target ports by port group, and the volume, with a line for each path.
class PathDiagram : public QWidget {
public:
    PathDiagram();
    void setVolume(const Volume& volume);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    struct Box {
        QString title;
        QString subtitle;
        bool operator==(const Box&) const = default;
    };
    struct Lane {
        std::size_t host = 0;
        QString target;
        QString group;
        PathState state = PathState::Unknown;
        bool startsGroup = false;
    };

    [[nodiscard]] int boxHeight(int lines) const { return lines * fontMetrics().height() + 6; }
    /// The top of each lane, and last the height of all.
    [[nodiscard]] std::vector<int> laneTops() const;
    void drawBox(QPainter& painter, const QRect& rect, const Box& box, const QColor& outline) const;

    std::vector<Box> hosts_;
    std::vector<Lane> lanes_;
    Box volume_;
};

} // namespace lunmark::ui
