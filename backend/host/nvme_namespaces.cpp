#include "host/nvme_namespaces.h"

#include "base/text.h"
#include "transport/address.h"

#include <QRegularExpression>

namespace lunmark {

namespace {

NvmeNamespace namespaceIn(const HostDirectory& disk, const HostDirectory& controller) {
    const auto id = [&](const char* name, qsizetype size) {
        const QByteArray bytes = parseHex(disk.text(name)).value_or(QByteArray());
        return bytes.size() == size ? bytes : QByteArray();
    };
    NvmeNamespace nvme{
        disk.text("wwid"),           id("uuid", 16), id("nguid", 16), id("eui", 8), disk.text("nsid").toUInt(),
        controller.text("subsysnqn")};
    // Where there is no UUID, the kernel shows the NGUID in its place.
    if (nvme.uuid == nvme.nguid && !nvme.wwid.startsWith("uuid."))
        nvme.uuid.clear();
    return nvme;
}

Route routeThrough(const HostDirectory& controller) {
    Route route{.nvmeTransport = controller.text("transport")};
    if (route.nvmeTransport.isEmpty())
        route.nvmeTransport = "pcie";
    // A slot's address is the same in every cloned machine, and so names no server.
    if (route.nvmeTransport == "pcie")
        return route;
    QHash<QString, QString> address;
    for (const QString& part : controller.text("address").split(','))
        address.insert(part.section('=', 0, 0), part.section('=', 1));
    route.initiatorPort = address.value("host_traddr", address.value("host_iface", controller.text("hostnqn")));
    route.targetPort = address.contains("trsvcid") ? Portal{address["traddr"], address["trsvcid"].toUShort()}.toString()
                                                   : address["traddr"];
    route.targetNode = controller.text("subsysnqn");
    return route;
}

void readNvmeState(const HostDirectory& controller, const NvmePath& path, CachedDevice& cached) {
    // Some arrays keep every path but one inaccessible, as others keep them in standby.
    static constexpr auto anaStates = std::to_array<Named<PathState>>({{PathState::Active, ""},
                                                                       {PathState::Optimized, "optimized"},
                                                                       {PathState::NonOptimized, "non-optimized"},
                                                                       {PathState::Standby, "inaccessible"},
                                                                       {PathState::Offline, "persistent-loss"},
                                                                       {PathState::Transitioning, "change"}});
    const QString state = controller.text("state");
    if (state == "live") {
        cached.state = valueIn(anaStates, path.anaState).value_or(PathState::Unknown);
    } else if (!state.isEmpty()) {
        cached.state = PathState::Failed;
        cached.failure = {
            Tr::tr("The kernel has its controller %1 as “%2”.").arg(printable(path.controller), printable(state))};
        cached.device.deadEnd = cached.route.targetPort.isEmpty() ? DeadEnd::None : DeadEnd::Target;
    }
}

} // namespace

std::vector<CachedDevice> readNvmeNamespaces(const HostReader& reader, BlockStacks& stacks) {
    static const QRegularExpression pathForm(R"(\A(nvme\d+)(c\d+)?(n\d+)\z)");
    const HostDirectory controllers(reader, "/sys/class/nvme");
    std::vector<CachedDevice> found;
    for (const QString& controllerName : controllers.entries()) {
        const HostDirectory controller = controllers / controllerName;
        for (const QString& name : controller.entries().filter(pathForm)) {
            const auto parts = pathForm.match(name);
            const QString diskName = parts.captured(1) + parts.captured(3);
            const HostDirectory listed(reader, "/sys/block/" + diskName);
            const HostDirectory disk = listed.text("wwid").isEmpty() ? controller / name : listed;
            const NvmePath path{name, controllerName, controller.text("address"),
                                (controller / name).text("ana_state")};

            CachedDevice& cached = found.emplace_back();
            cached.device.nvme = path;
            cached.route = routeThrough(controller);
            cached.identity =
                Identity::ofNamespace(namespaceIn(disk, controller), controller.text("model").toUtf8(),
                                      controller.text("firmware_rev").toUtf8(), controller.text("serial").toUtf8());
            readNvmeState(controller, path, cached);
            stacks.describeDisk(disk, diskName, cached.device);
        }
    }
    return found;
}

} // namespace lunmark
