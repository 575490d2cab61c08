#include "backend/fixtures.h"

#include "catalogue/stored_volume.h"

namespace lunmark::test {

Path draft(const PathSketch& sketch) {
    Path path;
    path.host = sketch.host;
    path.lun = Lun::fromNumber(sketch.lun);
    path.address = {{}, {sketch.portal}, "iqn.2026-12.example.test:array", path.lun};
    path.state = sketch.state;
    path.source = SourceName(path.address.toString());
    path.key = PathKey(sketch.host + path.source.text());
    path.route = Route{Protocol::Iscsi, {}, path.address.portal.toString(), path.address.target, sketch.advertised};
    path.identity = Identity::of(
        Inquiry{.deviceType = DeviceType::Disk, .vendor = "ACME", .product = sketch.product}, sketch.serial,
        sketch.designators.empty() ? QByteArray() : encodeDeviceIdentification(DeviceType::Disk, sketch.designators));
    path.identity.size = sketch.size;
    path.label = LabelReading{sketch.label.isEmpty() ? LabelState::Empty : LabelState::Set, true, sketch.label};
    return path;
}

Path kernelDraft(const PathSketch& sketch, std::uint32_t adapter, const QString& map) {
    Path path = draft(sketch);
    const ScsiAddress address{.host = adapter, .lun = sketch.lun};
    path.origin = Origin::Cached;
    path.route = Route{};
    path.address = {"/dev/sg" + num(adapter) + num(sketch.lun)};
    path.source = SourceName(path.address.node);
    path.key = PathKey(sketch.host + address.toString());
    path.device = std::make_shared<const HostDevice>(
        HostDevice{.address = address, .mapName = map, .mapWwid = map, .size = sketch.size});
    return path;
}

Inventory scanOf(std::vector<Path> paths, const std::vector<HostLabel>& hostLabels) {
    const Moment time = newMoment();
    std::vector<PathPointer> finished;
    for (Path& path : paths) {
        path.time = time;
        finished.push_back(finishPath(std::move(path)));
    }
    return {finished, {}, std::make_shared<const std::vector<HostLabel>>(hostLabels)};
}

Inventory inventoryOf(const std::vector<PathSketch>& sketches, const std::vector<HostLabel>& hostLabels) {
    std::vector<Path> paths;
    std::ranges::transform(sketches, std::back_inserter(paths), draft);
    return scanOf(paths, hostLabels);
}

HostLabel labelOn(const Volume& volume, const QByteArray& text) {
    return {HostLabelId{1}, storedVolumeFrom(objectInColumn(volumeColumn(VolumeRef::to(volume))), {}), text};
}

QString shapeOf(const Inventory& inventory) {
    QStringList volumes;
    for (const Volume& volume : inventory.volumes())
        volumes << (num(volume.paths.size()) + ' ' + problemsOf(volume).join(' ')).trimmed();
    return volumes.join(", ");
}

QStringList problemsOf(const Volume& volume) {
    QStringList codes;
    for (const Finding& finding : volume.findings)
        if (finding.severity != Severity::Note)
            codes << nameIn(findingCodeNames, finding.code);
    return codes;
}

Script::~Script() {
    if (!steps_.empty())
        QTest::qFail(("never sent: " + steps_.front().first.toHex(' ')).constData(), __FILE__, __LINE__);
}

Script& Script::expect(const char* cdb, Reply reply) {
    steps_.emplace_back(hex(cdb), std::move(reply));
    return *this;
}

void Script::submit(Lun /*lun*/, const Command& command, Task<Reply> reply) {
    if (steps_.empty() || steps_.front().first != command.cdb) {
        QTest::qFail(("unexpected: " + command.cdb.toHex(' ')).constData(), __FILE__, __LINE__);
        return reply.resolve(Reply::unanswered(Delivery::NotSent, {}));
    }
    const Reply answer = steps_.front().second;
    steps_.pop_front();
    reply.resolve(answer);
}

Channel channelOver(const std::shared_ptr<Transport>& transport, Dialect dialect, bool readOnly) {
    return {transport, {"/dev/sg0"}, dialect, {}, std::make_shared<const ChannelRules>(ChannelRules{readOnly})};
}

} // namespace lunmark::test
