#include "workspace/details.h"

#include "base/text.h"
#include "identity/array_names.h"
#include "inventory/volume_use.h"
#include "workspace/rows.h"

#include <QUuid>

namespace lunmark {

namespace {

Fields withoutEmptyValues(Fields fields) {
    std::erase_if(fields, [](const Field& field) { return field.value.isEmpty(); });
    return fields;
}

/// Those of the map, or else of the disk. There are none for a volume that no kernel has.
std::vector<Spelling> linksOf(const Volume& volume) {
    static constexpr std::array kinds{"/dev/mapper/", "/dev/disk/by-id/wwn-", "/dev/disk/by-id/scsi-",
                                      "/dev/disk/by-id/nvme-", "/dev/disk/by-id/dm-uuid-"};
    QStringList links;
    for (const PathPointer& path : volume.paths) {
        const auto layers = layersFrom(path->device ? path->device->stack : nullptr);
        const auto map = std::ranges::find(layers, LayerKind::Multipath, &BlockLayer::kind);
        if (!layers.empty())
            links += (map == layers.end() ? layers.front() : *map)->links;
    }
    std::vector<Spelling> found;
    for (const QString kind : kinds) {
        const auto link = std::ranges::find_if(links, [&](const QString& each) { return each.startsWith(kind); });
        if (link != links.end())
            found.push_back({kind + "…", *link});
    }
    return found;
}

/// "db1: 2 of 2 working, as mpatha" for each host.
QString pathsByHostText(const Volume& volume) {
    constexpr qsizetype mostHosts = 8;
    std::map<QString, std::vector<PathPointer>> byWay = volume.pathsByHost();
    for (const PathPointer& path : volume.paths)
        if (!path->device)
            byWay[Tr::tr("%1, over iSCSI").arg(path->otherHost().isEmpty() ? "Lunmark" : path->host)].push_back(path);
    QStringList lines;
    for (const auto& [host, paths] : byWay) {
        const auto working = countWorking(paths);
        const QString count = Tr::tr("%1: %2 of %3 working").arg(printable(host), num(working), num(paths.size()));
        lines << (paths.front()->device ? Tr::tr("%1, as %2").arg(count, paths.front()->diskName()) : count);
    }
    if (lines.size() > mostHosts)
        lines = lines.mid(0, mostHosts) << Tr::tr("(and %1 more)").arg(lines.size() - mostHosts);
    return lines.join('\n');
}

Fields reservationFields(const Reservations& state) {
    if (state.registrations.empty())
        return {};
    for (const Registration& each : state.registrations)
        if (each.holds)
            return {
                {Tr::tr("Reserved"), Tr::tr("by %1: %2").arg(registrantName(each), reservationTypeName(*each.holds))}};
    return {{Tr::tr("Reserved"), Tr::tr("no, but %n (initiator is|initiators are) registered", nullptr,
                                        plural(state.registrations.size()))}};
}

} // namespace

Fields namespaceFields(const Path& path) {
    if (!path.identity.nvme)
        return {};
    const NvmeNamespace& nvme = *path.identity.nvme;
    const NvmePath through = path.device ? path.device->nvme.value_or(NvmePath{}) : NvmePath{};
    const QString uuid = nvme.uuid.isEmpty() ? QString() : QUuid::fromRfc4122(nvme.uuid).toString(QUuid::WithoutBraces);
    return {{Tr::tr("Namespace"),
             {},
             {},
             withoutEmptyValues({{"WWID", printable(nvme.wwid)},
                                 {"UUID", uuid},
                                 {"NGUID", hexOf(nvme.nguid)},
                                 {"EUI-64", hexOf(nvme.eui64)},
                                 {"NSID", num(nvme.nsid)}})},
            {Tr::tr("Controller"),
             printable(through.controller),
             {},
             withoutEmptyValues({{Tr::tr("Subsystem"), printable(nvme.subsystem)},
                                 {Tr::tr("Address"), printable(through.address)},
                                 {Tr::tr("ANA state"), printable(through.anaState)}})}};
}

Fields arrayFields(const Path& path) {
    const ArrayFacts facts = arrayFactsOf(path);
    Fields fields;
    if (!facts.isEmpty())
        fields.push_back({Tr::tr("On the array"),
                          {},
                          {},
                          withoutEmptyValues({{Tr::tr("Volume name"), facts.volumeName},
                                              {Tr::tr("Volume id"), facts.volumeId},
                                              {Tr::tr("Array name"), facts.arrayName},
                                              {Tr::tr("Array serial number"), facts.arraySerial}})});
    qsizetype start = path.identity.page.bytes.size();
    for (const QByteArray& bytes : path.identity.vendorData->pages) {
        const auto page = decodeVendorPage(*path.identity.inquiry, bytes);
        Field& field = fields.emplace_back(Field{Tr::tr("Vendor page %1").arg(hexCode(byteAt(bytes, 1))),
                                                 page ? QString() : page.error().message,
                                                 {start, bytes.size()},
                                                 page ? page->fields : Fields{}});
        for (Field& part : field.children)
            part.range.offset += start;
        start += bytes.size();
    }
    return fields;
}

std::vector<Spelling> spellingsOf(const Volume& volume) {
    std::vector<Spelling> all = spellingsOf(volume.wwid);
    std::ranges::move(linksOf(volume), std::back_inserter(all));
    all.push_back({Tr::tr("label"), printableBytes(volume.label().text)});
    all.push_back({Tr::tr("name on the array"), volume.array->volumeName});
    all.push_back({Tr::tr("id on the array"), volume.array->volumeId});
    all.push_back({Tr::tr("serial number"), printableBytes(volume.identity.trimmedSerial())});
    all.push_back({Tr::tr("first path"), volume.paths.front()->source.text()});
    for (Spelling& each : all)
        each.text = printable(each.text);
    std::erase_if(all, [](const Spelling& each) { return each.text.isEmpty(); });
    return all;
}

Fields factsOf(const Volume& volume) {
    const VolumeCells cells = cellsOf(volume);
    QStringList place{cells.product, volume.array->arrayName, cells.target,
                      volume.identity.nvme ? Tr::tr("namespace %1").arg(cells.lun) : Tr::tr("LUN %1").arg(cells.lun)};
    place.removeAll(QString());
    return withoutEmptyValues({{Tr::tr("Size"), cells.size.isEmpty() ? volume.identity.typeName() : cells.size},
                               {Tr::tr("Array"), place.join(" · ")},
                               {Tr::tr("Paths"), pathsByHostText(volume)}});
}

Fields totalsOf(const Volumes& volumes) {
    std::uint64_t size = 0;
    std::size_t paths = 0;
    std::size_t working = 0;
    std::size_t labelled = 0;
    std::size_t troubled = 0;
    for (const Volume* volume : volumes) {
        size += volume->identity.size.value_or(0);
        paths += volume->pathCount();
        working += volume->workingPaths;
        labelled += volume->label().state == LabelState::Set ? 1 : 0;
        troubled += volume->worstSeverity() > Severity::Note ? 1 : 0;
    }
    return {{Tr::tr("Size"), formatSize(size)},
            {Tr::tr("Paths"), Tr::tr("%1 of %2 working").arg(num(working), num(paths))},
            {Tr::tr("Labelled"), num(labelled)},
            {Tr::tr("With findings"), num(troubled)}};
}

Fields useFields(const Volume& volume) {
    return {{Tr::tr("In use"), useOf(volume).verdict(), {}, stackOf(volume)}};
}

Task<Fields> reservationFieldsOf(Workspace& workspace, Volume volume) {
    const auto answers = [](const PathPointer& path) {
        return path->origin == Origin::Live && !isDown(path->state) && !path->route->overUsb;
    };
    if (!volume.identity.inquiry->hasCapacity() || std::ranges::none_of(volume.paths, answers))
        co_return Fields{};
    const auto reading = co_await workspace.readReservations(VolumeRef::to(volume));
    co_return reading ? reservationFields(reading->state) : Fields{};
}

} // namespace lunmark
