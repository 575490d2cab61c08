#include "backend/fixtures.h"

namespace lunmark::test {

Path draft(const PathSketch& sketch) {
    Path path{.host = thisHost(),
              .address = {{}, {sketch.portal}, "iqn.2026-12.example.test:array", Lun::fromNumber(sketch.lun)},
              .state = sketch.state};
    path.source = SourceName(path.address.toString());
    path.key = PathKey(path.source.text());
    path.route = {Protocol::Iscsi, {}, path.address.portal.toString(), path.address.target, sketch.advertised};
    path.identity = {{.deviceType = DeviceType::Disk, .vendor = "ACME", .product = "Disk"}, sketch.serial, sketch.size};
    path.identity.setPage(
        sketch.designators.empty() ? QByteArray() : encodeDeviceIdentification(DeviceType::Disk, sketch.designators));
    path.label = {sketch.label.isEmpty() ? LabelState::Empty : LabelState::Set, true, sketch.label};
    return path;
}

Inventory inventoryOf(const std::vector<PathSketch>& sketches, const std::vector<HostLabel>& hostLabels) {
    std::vector<PathPointer> paths;
    paths.reserve(sketches.size());
    for (const PathSketch& sketch : sketches)
        paths.push_back(finishPath(draft(sketch)));
    return {paths, {}, hostLabels};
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
