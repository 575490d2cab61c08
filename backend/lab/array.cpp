#include "lab/array.h"

#include "lab/commands.h"
#include "scsi/inquiry.h"

#include <QCryptographicHash>

#include <algorithm>

namespace lunmark::lab {

namespace {

constexpr Lun reportLunsUnit = Lun::fromWire(0xc101ULL << 48U);

Response reportLunsOf(const ArrayPlan& plan, const Command& command) {
    if (byteAt(command.cdb, 2) > static_cast<unsigned>(LunSelection::All))
        return Response::refusal(senses::invalidFieldInCdb);
    std::vector<Lun> luns;
    if (LunSelection{byteAt(command.cdb, 2)} != LunSelection::WellKnown)
        for (const VolumePlan& volume : plan.volumes)
            luns.push_back(Lun::fromNumber(volume.lun));
    if (LunSelection{byteAt(command.cdb, 2)} != LunSelection::Ordinary && plan.hasWellKnownUnit)
        luns.push_back(reportLunsUnit);
    return Response::with(encodeLunList(luns).left(read32(command.cdb, 6)));
}

Response answerForAbsentUnit(const ArrayPlan& plan, const Command& command) {
    if (command.opcode() != Opcode::Inquiry || command.serviceAction() != 0)
        return Response::refusal(senses::logicalUnitNotSupported);
    return Response::with(
        encodeInquiry({.present = false, .vendor = vendorName, .product = plan.product}).left(read16(command.cdb, 3)));
}

} // namespace

Array::Array(ArrayPlan plan, StateStore store, const std::list<Array>& estate)
    : plan_(std::move(plan)), store_(std::move(store)), estate_(&estate) {
    const QByteArray arrayId =
        QCryptographicHash::hash(store_.seed() + plan_.target.toUtf8(), QCryptographicHash::Sha256);
    for (const VolumePlan& volume : plan_.volumes) {
        // 02:4c:4d is a locally administered company id, which the IEEE gives to nobody.
        LogicalUnit unit{volume.lun, volume.bytes,
                         QByteArray::fromHex("6024c4d0") + arrayId.left(8) + bigEndian(volume.idOfLun, 4),
                         "LM" + (arrayId.left(4) + bigEndian(volume.lun, 2)).toHex().toUpper(), volume.name};
        unit.identifiers = store_.loaded(unit.serial)
                               .value_or(Identifiers{{}, volume.label.isEmpty() ? QByteArray() : volume.label + '\0'});
        if (const auto holder = TransportId::parse(volume.reservedBy, Dialect::Standard))
            unit.registrations.push_back(
                {ReservationKey{0xdb02}, ReservationType::WriteExclusiveRegistrantsOnly, *holder, 1});
        units_.emplace(Lun::fromNumber(volume.lun).wire(), std::move(unit));
    }
}

std::shared_ptr<Nexus> Array::connect(const TransportId& initiator, std::uint16_t relativePort,
                                      std::function<void()> drop) {
    std::erase_if(nexuses_, [](const auto& each) { return each.expired(); });
    for (const auto& each : nexuses_)
        if (const auto old = each.lock(); old && old->initiator == initiator && old->relativePort == relativePort)
            old->drop();
    auto nexus = std::make_shared<Nexus>(Nexus{initiator, relativePort, std::move(drop)});
    nexuses_.push_back(nexus);
    return nexus;
}

Response Array::execute(Nexus& nexus, Lun lun, const Command& command) {
    if (command.opcode() == Opcode::ReportLuns)
        return reportLunsOf(plan_, command);
    if (lun == reportLunsUnit && plan_.hasWellKnownUnit)
        return answerAsWellKnownUnit(plan_, nexus.relativePort, command);
    const auto unit = units_.find(lun.wire());
    if (unit == units_.end())
        return answerForAbsentUnit(plan_, command);
    NexusState& state = nexus.units[unit->second.number];
    if (command.opcode() != Opcode::Inquiry && !state.attentions.empty()) {
        const Sense attention = state.attentions.front();
        state.attentions.erase(state.attentions.begin());
        return command.opcode() == Opcode::RequestSense
                   ? Response::with(encodeSense(attention).left(byteAt(command.cdb, 4)))
                   : Response::refusal(attention);
    }
    return dispatch({*this, nexus, unit->second, state, command});
}

bool Array::reset(std::optional<Lun> lun) {
    for (const auto& [wire, unit] : units_) {
        if (lun && lun->wire() != wire)
            continue;
        for (const auto& each : nexuses_)
            if (const auto nexus = each.lock())
                nexus->units[unit.number] = {{senses::logicalUnitReset}};
    }
    return !lun || hasUnit(*lun);
}

void Array::announce(const LogicalUnit& unit, Sense attention, const std::function<bool(const Nexus&)>& concerns) {
    for (const auto& each : nexuses_) {
        const auto nexus = each.lock();
        if (!nexus || !concerns(*nexus))
            continue;
        auto& attentions = nexus->units[unit.number].attentions;
        if (std::ranges::find(attentions, attention) == attentions.end())
            attentions.push_back(attention);
    }
}

} // namespace lunmark::lab
