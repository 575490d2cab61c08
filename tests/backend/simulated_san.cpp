#include "backend/simulated_san.h"

#include "fixtures.h"

namespace lunmark::test {

namespace {

constexpr std::uint64_t sizeStep = 1 << 20;

QString hostAt(int address) {
    return QString("10.0.%1.%2").arg(address / 256).arg(address % 256);
}

QList<Designator> designatorsOf(SimulatedSan::Ids ids, int id, bool withSecond) {
    using enum SimulatedSan::Ids;
    if (ids == Constant)
        return {naa("5000000000000001")};
    const QByteArray digits = hexNumber(id, 8).toLatin1();
    QList<Designator> all{ids == Strong ? naa("51234567" + digits) : t10("IET     " + digits)};
    if (withSecond)
        all.push_back(naa((ids == Strong ? "612345670000000000000000" : "30000001") + digits));
    return all;
}

} // namespace

SimulatedSan::SimulatedSan(std::uint32_t seed) : random_(seed) {
    for (const Ids ids : {Ids::Strong, Ids::Strong, Ids::Weak, Ids::Weak, Ids::Constant})
        servers_.push_back(
            {next(), next(), ids, pick(2) == 0, {next(), next()}, {true, true}, {newUnit(1), newUnit(2)}});
}

SimulatedSan::Unit SimulatedSan::newUnit(std::uint16_t lun) {
    const std::uint64_t size = (100 + pick(3)) * sizeStep;
    return {next(), next(), next(), lun, size, {size, size}};
}

void SimulatedSan::cloneServer(Server original) {
    Server& clone = servers_.emplace_back(std::move(original));
    clone.number = next();
    clone.addresses = {next(), next()};
    clone.targetName = pick(2) == 0 ? clone.targetName : next();
    const bool newSerials = pick(2) == 0;
    for (Unit& unit : clone.units) {
        unit.volume = next();
        unit.serial = newSerials ? next() : unit.serial;
        unit.cachedSizes = {unit.size, unit.size};
        sharedIds_.insert(unit.id);
    }
}

QString SimulatedSan::changeSomething() {
    Server& server = servers_.at(pick(servers_.size()));
    Unit& unit = server.units.at(pick(server.units.size()));
    const std::size_t port = pick(2);
    const QString where = QString(" (server %1, LUN %2, port %3)").arg(server.number).arg(unit.lun).arg(port);
    const std::vector<std::pair<const char*, std::function<void()>>> events{
        {"grow", [&] { unit.size += (1 + pick(3)) * sizeStep; }},
        {"grow", [&] { unit.size += sizeStep; }},
        {"rescan one path", [&] { unit.cachedSizes.at(port) = unit.size; }},
        {"rescan one path", [&] { unit.cachedSizes.at(port) = unit.size; }},
        {"lose or regain a path", [&] { server.up.at(port) = !server.up.at(port); }},
        {"regain all paths",
         [&] {
             server.up = {true, true};
         }},
        {"add a designator", [&] { unit.hasSecondDesignator = true; }},
        {"move an address", [&] { server.addresses.at(port) = next(); }},
        {"remap to another LUN", [&] { std::swap(unit.lun, server.units.front().lun); }},
        {"remap to a new volume", [&] { unit = newUnit(unit.lun); }},
        {"shrink",
         [&] {
             unit.volume = next();
             unit.size -= (1 + pick(2)) * sizeStep;
             sharedIds_.insert(unit.id);
         }},
        {"clone a volume",
         [&] {
             Unit clone = unit;
             clone.volume = next();
             clone.lun = static_cast<std::uint16_t>(server.units.size() + 1);
             clone.size += pick(2) * sizeStep;
             clone.cachedSizes = {clone.size, clone.size};
             sharedIds_.insert(unit.id);
             server.units.push_back(clone);
         }},
        {"clone a server", [&] { cloneServer(server); }},
    };
    const auto& [name, happen] = events.at(pick(events.size()));
    happen();
    return name + where;
}

Path SimulatedSan::pathTo(const Server& server, const Unit& unit, std::size_t port, bool asRoot) const {
    const int address = server.addresses.at(port);
    PathSketch sketch{designatorsOf(server.ids, unit.id, unit.hasSecondDesignator), hostAt(address), unit.lun,
                      QByteArray::number(unit.serial), unit.size};
    Path path = draft(sketch);
    path.address.target = "iqn.2026-12.example.test:" + num(server.targetName);
    reroute(path, &Route::iscsiTarget, path.address.target);
    path.source = SourceName(path.address.toString());
    if (server.throughKernel) {
        const Route route = *path.route;
        sketch.size = unit.cachedSizes.at(port);
        path = kernelDraft(sketch, address, "map" + num(unit.id));
        path.route = route;
        path.origin = asRoot ? Origin::Live : Origin::Cached;
        path.identity.size = asRoot ? unit.size : sketch.size;
    } else if (server.ids != Ids::Strong) {
        // What the login test would find among the portals that are open.
        Route route = *path.route;
        for (const Server& other : servers_)
            for (std::size_t each = 0; each < 2; ++each)
                if (!other.throughKernel && other.targetName == server.targetName && other.up.at(each) &&
                    other.addresses.at(each) != address)
                    (other.number == server.number ? route.provenPortals : route.foreignPortals)
                        << hostAt(other.addresses.at(each)) + ":3260";
        path.route = route;
    }
    path.label = LabelReading{LabelState::Unsupported};
    return path;
}

SimulatedSan::Scan SimulatedSan::scan(bool asRoot) const {
    Scan scan;
    for (const Server& server : servers_) {
        for (const Unit& unit : server.units) {
            for (std::size_t port = 0; port < 2; ++port) {
                if (!server.up.at(port))
                    continue;
                const Path& path = scan.paths.emplace_back(pathTo(server, unit, port, asRoot));
                scan.truths[path.key] = {unit.volume,
                                         unit.id,
                                         server.ids,
                                         unit.serial,
                                         server.number,
                                         server.targetName,
                                         server.addresses.at(port),
                                         unit.lun,
                                         path.identity.size.value_or(0),
                                         path.origin == Origin::Live,
                                         server.throughKernel};
            }
        }
    }
    return scan;
}

} // namespace lunmark::test
