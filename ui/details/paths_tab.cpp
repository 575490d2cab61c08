#include "ui/details/paths_tab.h"

#include "workspace/rows.h"

#include <QScrollArea>

namespace lunmark::ui {

namespace {

QString pathLine(const Path& path) {
    const Route& route = path.route;
    QStringList words{pathStateTitle(path.state) + originNote(path), path.source.text()};
    if (path.host != thisHost())
        words << Tr::tr("on %1").arg(path.host);
    if (!route.answeringPortal.isEmpty())
        words << Tr::tr("redirected to %1").arg(route.answeringPortal);
    if (const auto& device = path.device) {
        words << device->address.toString();
        if (!device->mapName.isEmpty())
            words << Tr::tr("in map %1").arg(device->mapName);
        if (!route.targetPort.isEmpty())
            words << QString("%1 %2 → %3 %4")
                         .arg(protocolName(route.protocol), route.initiatorPort, route.targetPort, route.iscsiTarget)
                         .simplified();
    }
    return printable(words.join(" · ")) + (path.failure.message.isEmpty()
                                               ? QString()
                                               : '\n' + (path.failure.message + ' ' + path.failure.detail).trimmed());
}

} // namespace

PathsTab::PathsTab(Session& shared) : DetailTab(shared) {
    auto* page = new QWidget;
    auto* layout = new QVBoxLayout(page);
    layout->addWidget(diagram_);
    layout->addLayout(facts_);
    layout->addStretch();
    auto* scroller = new QScrollArea;
    scroller->setAccessibleName(Tr::tr("Paths"));
    scroller->setFrameShape(QFrame::NoFrame);
    scroller->setWidgetResizable(true);
    scroller->setWidget(page);
    body->setContentsMargins({});
    body->addWidget(scroller);
}

void PathsTab::refresh() {
    constexpr std::size_t mostListed = 128;
    while (facts_->rowCount() > 0)
        facts_->removeRow(0);
    const auto add = [this](const QString& caption, const QString& text) {
        QLabel* name = plainLabel(caption);
        QLabel* value = plainLabel(text);
        name->setWordWrap(false);
        value->setMinimumWidth(200);
        for (QLabel* label : {name, value})
            label->setAlignment(Qt::AlignLeft | Qt::AlignAbsolute | Qt::AlignTop);
        facts_->addRow(name, value);
    };
    diagram_->setVisible(volume != nullptr);
    if (!volume)
        return facts_->addRow(plainLabel(Tr::tr("Select one volume to see its paths.")));
    diagram_->setVolume(*volume);
    add(Tr::tr("Why one volume:"), volume->whyOneVolume());
    if (!volume->users().isEmpty())
        add(Tr::tr("In use:"), volume->users().join('\n'));
    else if (std::ranges::any_of(volume->paths, [](const PathPointer& each) {
                 return each->device && each->origin != Origin::Recorded;
             }))
        add(Tr::tr("In use:"),
            Tr::tr("No mount, swap or holder on this host. A program or another host may still use it."));
    for (std::size_t index = 0; index < std::min(volume->paths.size(), mostListed); ++index)
        add(volume->paths[index]->shortName().left(48) + ':', pathLine(*volume->paths[index]));
}

} // namespace lunmark::ui
