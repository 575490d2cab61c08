#include "workspace/details.h"

#include "base/text.h"
#include "identity/array_names.h"
#include "inventory/volume_use.h"

#include <QUuid>

namespace lunmark {

namespace {

Fields withoutEmptyValues(Fields fields) {
    std::erase_if(fields, [](const Field& field) { return field.value.isEmpty(); });
    return fields;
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
    for (const QByteArray& bytes : path.identity.vendorData.pages) {
        const auto page = decodeVendorPage(path.identity.inquiry, bytes);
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

Fields useFields(const Volume& volume) {
    return {{Tr::tr("In use"), useOf(volume).verdict(), {}, stackOf(volume)}};
}

Task<Fields> reservationFieldsOf(Workspace& workspace, Volume volume) {
    const auto answers = [](const PathPointer& path) {
        return path->origin == Origin::Live && !isDown(path->state) && !path->route.overUsb;
    };
    if (!volume.identity.inquiry.hasCapacity() || std::ranges::none_of(volume.paths, answers))
        co_return Fields{};
    const auto reading = co_await workspace.readReservations(VolumeRef::to(volume));
    co_return reading ? reservationFields(reading->state) : Fields{};
}

} // namespace lunmark
