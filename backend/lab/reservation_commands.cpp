#include "lab/commands.h"

#include <algorithm>

namespace lunmark::lab {

namespace {

constexpr std::size_t registrationsPerUnit = 64;

Registration* registrationOf(const Request& request, const TransportId& initiator) {
    auto& all = request.unit.registrations;
    const auto found = std::ranges::find_if(all, [&](const Registration& each) {
        return each.relativeTargetPort == request.nexus.relativePort && each.initiator.covers(initiator);
    });
    return found == all.end() ? nullptr : &*found;
}

const Registration* holderOf(const LogicalUnit& unit) {
    const auto found =
        std::ranges::find_if(unit.registrations, [](const Registration& each) { return each.holds.has_value(); });
    return found == unit.registrations.end() ? nullptr : &*found;
}

std::optional<ReservationType> reservationOf(const LogicalUnit& unit) {
    const Registration* holder = holderOf(unit);
    return holder ? holder->holds : std::nullopt;
}

void tellOtherRegistrants(const Request& request, Sense attention) {
    request.array.announce(request.unit, attention, [&](const Nexus& nexus) {
        const auto isOfIt = [&](const Registration& each) {
            return each.relativeTargetPort == nexus.relativePort && each.initiator.covers(nexus.initiator);
        };
        return &nexus != &request.nexus && std::ranges::any_of(request.unit.registrations, isOfIt);
    });
}

Response addRegistrations(const Request& request, const ReserveOutParameters& parameters) {
    if (parameters.newKey == ReservationKey{})
        return {};
    if (request.unit.registrations.size() + parameters.initiators.size() >= registrationsPerUnit)
        return Response::refusal(senses::insufficientRegistrationResources);
    if (std::ranges::any_of(parameters.initiators,
                            [&](const TransportId& id) { return registrationOf(request, id) != nullptr; }))
        return Response::refusal(senses::invalidFieldInParameters);
    const auto held = reservationOf(request.unit);
    const auto shared = held && isHeldByAll(*held) ? held : std::nullopt;
    std::vector initiators{request.nexus.initiator};
    initiators.insert(initiators.end(), parameters.initiators.begin(), parameters.initiators.end());
    for (const TransportId& initiator : initiators)
        if (!registrationOf(request, initiator))
            request.unit.registrations.push_back({parameters.newKey, shared, initiator, request.nexus.relativePort});
    ++request.unit.generation;
    return {};
}

Response changeRegistration(const Request& request, Registration& own, ReservationKey newKey) {
    const auto held = own.holds;
    own.key = newKey;
    std::erase_if(request.unit.registrations, [](const Registration& each) { return each.key == ReservationKey{}; });
    if (held && admitsRegistrants(*held) && !holderOf(request.unit))
        tellOtherRegistrants(request, senses::reservationsReleased);
    ++request.unit.generation;
    return {};
}

Response releaseReservation(const Request& request, const Registration& own, ReservationType type) {
    if (!own.holds)
        return {};
    if (own.holds != type)
        return Response::refusal(senses::invalidRelease);
    for (Registration& each : request.unit.registrations)
        each.holds.reset();
    if (admitsRegistrants(type))
        tellOtherRegistrants(request, senses::reservationsReleased);
    return {};
}

Response reserveOrRelease(const Request& request, Registration& own, ReserveOutAction action) {
    using enum ReservationType;
    const auto type = static_cast<ReservationType>(request.cdb(2));
    if (type != WriteExclusive && type != ExclusiveAccess &&
        !(admitsRegistrants(type) && type <= ExclusiveAccessAllRegistrants))
        return Response::refusal(senses::invalidFieldInCdb);
    if (action == ReserveOutAction::Release)
        return releaseReservation(request, own, type);
    if (holderOf(request.unit) && own.holds != type)
        return Response::conflict();
    for (Registration& each : request.unit.registrations)
        if (&each == &own || isHeldByAll(type))
            each.holds = type;
    return {};
}

Response clearRegistrations(const Request& request) {
    tellOtherRegistrants(request, senses::reservationsPreempted);
    request.unit.registrations.clear();
    ++request.unit.generation;
    return {};
}

} // namespace

bool isShutOut(const Request& request) {
    const auto type = reservationOf(request.unit);
    if (!type)
        return false;
    const Registration* own = registrationOf(request, request.nexus.initiator);
    return !own || !(own->holds || admitsRegistrants(*type));
}

bool isShutOutOfReading(const Request& request) {
    using enum ReservationType;
    const auto type = reservationOf(request.unit);
    return (type == ExclusiveAccess || type == ExclusiveAccessRegistrantsOnly ||
            type == ExclusiveAccessAllRegistrants) &&
           isShutOut(request);
}

Response reserveIn(const Request& request) {
    const LogicalUnit& unit = request.unit;
    QByteArray body;
    switch (ReserveInAction{request.command.serviceAction()}) {
    case ReserveInAction::ReadKeys:
        for (const Registration& each : unit.registrations)
            body += bigEndian(each.key, 8);
        break;
    case ReserveInAction::ReadReservation:
        if (const Registration* holder = holderOf(unit))
            body = bigEndian(isHeldByAll(*holder->holds) ? ReservationKey{} : holder->key, 8) +
                   bigEndian(*holder->holds, 6) + zeros(2);
        break;
    case ReserveInAction::ReportCapabilities: // SIP_C, and all six types.
        return request.answer(QByteArray::fromHex("00080880ea010000"), 7, 2);
    case ReserveInAction::ReadFullStatus:
        return request.answer(encodeFullStatus(unit.generation, unit.registrations), 7, 2);
    default:
        return Response::refusal(senses::invalidFieldInCdb);
    }
    return request.answer(bigEndian(unit.generation, 4) + bigEndian(body.size(), 4) + body, 7, 2);
}

Response reserveOut(const Request& request) {
    const ReserveOutAction action{request.command.serviceAction()};

    const QByteArray data = request.command.dataOut.left(static_cast<qsizetype>(request.cdb(5, 4)));
    const auto parameters = decodeReserveOutParameters(data, request.array.dialect());
    if (!parameters)
        return Response::refusal(data.size() < basicReserveOutBytes ? senses::parameterListLengthError
                                                                    : senses::invalidFieldInParameters);
    Registration* own = registrationOf(request, request.nexus.initiator);
    const bool ignoresTheKey = action == ReserveOutAction::RegisterAndIgnore;
    const bool registers = action == ReserveOutAction::Register || ignoresTheKey;
    const bool mayNameOthers = action == ReserveOutAction::Register && !own;
    if ((registers && (parameters->persistThroughPowerLoss || parameters->allTargetPorts)) ||
        (!parameters->initiators.empty() && !mayNameOthers))
        return Response::refusal(senses::invalidFieldInParameters);
    if (!ignoresTheKey && parameters->currentKey != (own ? own->key : ReservationKey{}))
        return Response::conflict();
    if (registers)
        return own ? changeRegistration(request, *own, parameters->newKey) : addRegistrations(request, *parameters);
    if (!own)
        return Response::conflict();
    return action == ReserveOutAction::Clear ? clearRegistrations(request) : reserveOrRelease(request, *own, action);
}

} // namespace lunmark::lab
