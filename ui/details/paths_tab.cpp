#include "ui/details/paths_tab.h"

#include "workspace/rows.h"

namespace lunmark::ui {

namespace {

QString pathLine(const Path& path) {
    const Route& route = *path.route;
    QStringList words{path.stateTitle() + originNote(path), path.source.text()};
    if (path.host != thisHost())
        words << Tr::tr("on %1").arg(path.host);
    if (!route.answeringPortal.isEmpty())
        words << Tr::tr("redirected to %1").arg(route.answeringPortal);
    if (const auto& device = path.device) {
        words << device->kernelAddress();
        if (!device->mapName.isEmpty())
            words << Tr::tr("in map %1").arg(device->mapName);
        if (device->mapState != MapState::Unknown)
            words << Tr::tr("%1 there").arg(nameIn(mapStateNames, device->mapState));
        if (!route.targetPort.isEmpty())
            words << QString("%1 %2 → %3 %4")
                         .arg(route.transportName(), route.initiatorPort, route.targetPort, route.iscsiTarget)
                         .simplified();
    }
    return printable(words.join(" · ")) + (path.failure->message.isEmpty()
                                               ? QString()
                                               : '\n' + (path.failure->message + ' ' + path.failure->detail).trimmed());
}

} // namespace

PathsTab::PathsTab(Session& shared) : DetailTab(shared) {
    QVBoxLayout* layout = addScrollingPage(Tr::tr("Paths"));
    layout->addWidget(diagram_);
    layout->addLayout(facts_);
    layout->addStretch();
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
    const std::vector<PathPointer> paths = volume->allPaths();
    for (std::size_t index = 0; index < std::min(paths.size(), mostListed); ++index)
        add(paths[index]->shortName().left(48) + ':', pathLine(*paths[index]));
}

} // namespace lunmark::ui
