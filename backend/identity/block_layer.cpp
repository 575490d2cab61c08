#include "identity/block_layer.h"

#include "base/text.h"

#include <QRegularExpression>
#include <QSet>

namespace lunmark {

namespace {

/// device-mapper joins the two with a dash, and doubles the dashes within them.
QStringList groupAndVolumeOf(const BlockLayer& layer) {
    static const QRegularExpression singleDash("(?<!-)-(?!-)");
    if (layer.kind != LayerKind::LogicalVolume)
        return {};
    return layer.mapperName.split(singleDash).replaceInStrings("--", "-");
}

} // namespace

QString BlockUse::describe() const {
    const QString holder = Tr::tr("%1 (pid %2)").arg(process, num(pid));
    switch (kind) {
    case UseKind::Mount:
        return Tr::tr("mounted on %1").arg(what);
    case UseKind::Swap:
        return Tr::tr("used as swap");
    case UseKind::Journal:
        return Tr::tr("used as the journal of %1").arg(what.isEmpty() ? Tr::tr("a mounted filesystem") : what);
    case UseKind::Export:
        return Tr::tr("served to others as %1").arg(what);
    case UseKind::ForeignMount:
        return Tr::tr("mounted on %1 in the namespace of %2").arg(what, holder);
    case UseKind::Process:
        return Tr::tr("held open by %1").arg(holder);
    case UseKind::HiddenMount:
        return Tr::tr("mounted where no path leads to it");
    case UseKind::UnknownOpener:
        break;
    }
    return Tr::tr("held open by something that could not be named");
}

QString BlockUse::purpose() const {
    switch (kind) {
    case UseKind::Mount:
    case UseKind::Export:
        return what;
    case UseKind::Swap:
        return Tr::tr("swap");
    case UseKind::Journal:
        return what.isEmpty() ? Tr::tr("journal") : Tr::tr("journal of %1").arg(what);
    case UseKind::ForeignMount:
        return Tr::tr("%1 of %2").arg(what, process);
    case UseKind::Process:
        return process;
    case UseKind::HiddenMount:
    case UseKind::UnknownOpener:
        break;
    }
    return {};
}

QString BlockLayer::volumeGroup() const {
    return groupAndVolumeOf(*this).value(0);
}

QStringList BlockLayer::names() const {
    QStringList all{kernelName, "/dev/" + kernelName};
    if (!mapperName.isEmpty())
        all << mapperName << "/dev/mapper/" + mapperName;
    if (const QStringList parts = groupAndVolumeOf(*this); parts.size() == 2)
        all << parts.join('/') << "/dev/" + parts.join('/') << parts.front() << "/dev/" + parts.front();
    if (contentType == "LVM2_member" && !contentLabel.isEmpty())
        all << contentLabel;
    for (const BlockUse& use : uses)
        if ((use.kind == UseKind::Mount || use.kind == UseKind::Journal) && !use.what.isEmpty())
            all << use.what;
    return all + links;
}

std::vector<const BlockLayer*> layersFrom(const LayerPointer& bottom) {
    if (!bottom)
        return {};
    std::vector<const BlockLayer*> layers{bottom.get()};
    QSet<const BlockLayer*> seen;
    for (std::size_t next = 0; next < layers.size(); ++next) {
        for (const LayerPointer& above : layers[next]->above) {
            if (!seen.contains(above.get()))
                layers.push_back(above.get());
            seen.insert(above.get());
        }
    }
    return layers;
}

} // namespace lunmark
