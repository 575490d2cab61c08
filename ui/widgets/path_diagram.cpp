#include "ui/widgets/path_diagram.h"

#include "base/text.h"
#include "inventory/volume_name.h"

#include <QPainter>
#include <QPainterPath>

#include <algorithm>

namespace lunmark::ui {

namespace {

QPen penFor(PathState state) {
    if (state <= PathState::Active)
        return {QColor(0x2a9152), 2.5};
    if (state == PathState::NonOptimized)
        return {QColor(0x2f7fd0), 1.5};
    return isDown(state) ? QPen(QColor(0xd23b3b), 2, Qt::DotLine) : QPen(QColor(0xc08a1a), 1.5, Qt::DashLine);
}

void drawLink(QPainter& painter, const QRect& from, const QRect& to) {
    const QPointF start(from.right() + 1, from.center().y());
    const QPointF end(to.left(), to.center().y());
    const qreal middle = (start.x() + end.x()) / 2;
    QPainterPath curve(start);
    curve.cubicTo({middle, start.y()}, {middle, end.y()}, end);
    painter.strokePath(curve, painter.pen());
}

QString targetPortName(const Path& path) {
    if (!path.route->targetPort.isEmpty())
        return printable(path.route->targetPort);
    for (const DesignatorType type : {DesignatorType::Naa, DesignatorType::Eui64, DesignatorType::NameString})
        if (const Designator* name = path.identity.page.find(Association::TargetPort, type))
            return name->text();
    return Tr::tr("Target port");
}

QString targetPortDetails(const Path& path) {
    QStringList words{path.unitTitle()};
    if (const auto port = path.identity.page.portNumber(DesignatorType::RelativePort))
        words << Tr::tr("port %1").arg(*port);
    if (path.device && path.device->nvme)
        words << path.shortName();
    else if (path.device)
        words << printable(QString(path.device->blockNode + ' ' + path.device->genericNode).remove("/dev/").trimmed());
    return words.join(" · ");
}

} // namespace

PathDiagram::PathDiagram() {
    setAccessibleName(Tr::tr("Picture of the paths, which are also listed below it"));
}

void PathDiagram::setVolume(const Volume& volume) {
    constexpr std::size_t mostLanes = 128;
    std::vector<PathPointer> paths = volume.allPaths();
    const auto groupOf = [](const PathPointer& path) {
        return path->identity.page.portNumber(DesignatorType::PortGroup);
    };
    std::ranges::stable_sort(paths, {}, [&](const PathPointer& path) {
        return std::tuple(groupOf(path), path->state, naturalSortKey(path->key.text()));
    });
    paths.resize(std::min(paths.size(), mostLanes));
    hosts_.clear();
    lanes_.clear();
    for (const PathPointer& path : paths) {
        const QString port = path->route->initiatorPort.isEmpty() && path->device && !path->device->nvme
                                 ? "host" + num(path->device->address.host)
                                 : path->route->initiatorPort;
        const Box host{printable(path->host) +
                           (path->route->transportName().isEmpty() ? "" : " · " + path->route->transportName()),
                       printable(port)};
        if (std::ranges::find(hosts_, host) == hosts_.end())
            hosts_.push_back(host);
        const QString group = groupOf(path)
                                  ? Tr::tr("Port group %1: %2").arg(num(groupOf(path).value_or(0)), path->stateTitle())
                                  : path->stateTitle();
        lanes_.push_back({static_cast<std::size_t>(std::ranges::find(hosts_, host) - hosts_.begin()),
                          targetPortName(*path) + " · " + targetPortDetails(*path), group, path->state,
                          lanes_.empty() || lanes_.back().group != group});
    }
    const auto name = nameOf(volume);
    volume_ = {name ? printableBytes(name->text) : volume.title(),
               volume.identity.size ? formatSize(*volume.identity.size) + " · " + volume.identity.product()
                                    : volume.identity.product()};
    setFixedHeight(laneTops().back());
    update();
}

std::vector<int> PathDiagram::laneTops() const {
    std::vector<int> tops;
    int top = 2;
    for (const Lane& lane : lanes_) {
        // With several host ports, each lane needs room for one of their taller boxes.
        top += lane.startsGroup || hosts_.size() > 1 ? fontMetrics().height() + 1 : 0;
        tops.push_back(top);
        top += boxHeight(1) + 3;
    }
    tops.push_back(top + fontMetrics().height() / 2);
    return tops;
}

void PathDiagram::drawBox(QPainter& painter, const QRect& rect, const Box& box, const QColor& outline) const {
    painter.setPen(outline);
    painter.setBrush(palette().base());
    painter.drawRoundedRect(QRectF(rect).adjusted(0.5, 0.5, -0.5, -0.5), 5, 5);
    const QRect inner = rect.adjusted(8, 3, -8, -3);
    painter.setPen(palette().text().color());
    painter.drawText(inner, Qt::AlignHCenter | Qt::AlignTop,
                     fontMetrics().elidedText(box.title, Qt::ElideMiddle, inner.width()));
    painter.setOpacity(0.7);
    painter.drawText(inner, Qt::AlignHCenter | Qt::AlignBottom,
                     fontMetrics().elidedText(box.subtitle, Qt::ElideMiddle, inner.width()));
    painter.setOpacity(1);
}

void PathDiagram::paintEvent(QPaintEvent* /*event*/) {
    if (lanes_.empty())
        return;
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    const std::vector<int> tops = laneTops();
    const int sideWidth = std::min(width() * 24 / 100, 40 * fontMetrics().averageCharWidth());
    const int targetWidth = std::min(width() * 40 / 100, 64 * fontMetrics().averageCharWidth());
    const int span = tops[lanes_.size() - 1] - tops.front();
    const auto sideRect = [&](int left, int offset) {
        return QRect(left, tops.front() + offset - fontMetrics().height() / 2, sideWidth, boxHeight(2));
    };
    const auto hostRect = [&](std::size_t index) {
        return sideRect(0, hosts_.size() == 1 ? span / 2
                                              : span * static_cast<int>(index) / static_cast<int>(hosts_.size() - 1));
    };
    const QRect volumeRect = sideRect(width() - sideWidth, span / 2);
    for (std::size_t index = 0; index < lanes_.size(); ++index) {
        const Lane& lane = lanes_[index];
        const QRect targetRect((width() - targetWidth) / 2, tops[index], targetWidth, boxHeight(1));
        painter.setPen(penFor(lane.state));
        drawLink(painter, hostRect(lane.host), targetRect);
        drawLink(painter, targetRect, volumeRect);
        drawBox(painter, targetRect, {lane.target}, penFor(lane.state).color());
        if (lane.startsGroup)
            painter.drawText(QRect(0, targetRect.top() - fontMetrics().height() - 1, width(), fontMetrics().height()),
                             Qt::AlignCenter, lane.group);
    }
    for (std::size_t index = 0; index < hosts_.size(); ++index)
        drawBox(painter, hostRect(index), hosts_[index], QColor(0x8a8a8a));
    drawBox(painter, volumeRect, volume_, QColor(0x8a8a8a));
}

} // namespace lunmark::ui
