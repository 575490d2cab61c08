#include "identity/place.h"

#include "base/text.h"

#include <QRegularExpression>

namespace lunmark {

std::optional<ScsiAddress> ScsiAddress::parse(const QString& text) {
    static const QRegularExpression form(R"(\A(\d{1,10}):(\d{1,10}):(\d{1,10}):(\d{1,20})\z)");
    const auto match = form.match(text);
    if (!match.hasMatch())
        return std::nullopt;
    return ScsiAddress{match.captured(1).toUInt(), match.captured(2).toUInt(), match.captured(3).toUInt(),
                       match.captured(4).toULongLong()};
}

QString Route::transportName() const {
    if (!nvmeTransport.isEmpty())
        return "NVMe/" + (nvmeTransport == "pcie" ? "PCIe" : printable(nvmeTransport.toUpper()));
    return protocol == Protocol::None ? QString() : protocolName(protocol);
}

QStringList HostDevice::names() const {
    QStringList all{kernelAddress(), genericNode, genericNode.mid(5), blockNode, blockNode.mid(5), mapNode};
    if (!mapName.isEmpty())
        all << mapName << "/dev/mapper/" + mapName;
    for (const BlockLayer* layer : layersFrom(stack))
        all += layer->names();
    all.removeAll(QString());
    return all;
}

bool HostDevice::hasChosenMapName() const {
    return !mapName.isEmpty() && mapName != mapWwid && !isAutomaticMapName(mapName);
}

bool isAutomaticMapName(const QString& name) {
    static const QRegularExpression form(R"(\Ampath(?:[a-z]{1,3}|\d+)\z)");
    return form.match(name).hasMatch();
}

QString ScsiAddress::toString() const {
    return targetName() + ':' + num(lun);
}

QString ScsiAddress::targetName() const {
    return num(host) + ':' + num(channel) + ':' + num(target);
}

} // namespace lunmark
