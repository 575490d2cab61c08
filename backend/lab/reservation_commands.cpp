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

Response addRegistrations(const Request& request, const ReserveOutParameters& parameters) {
    if (parameters.newKey == ReservationKey{})
        return {};
    if (request.unit.registrations.size() + parameters.initiators.size() >= registrationsPerUnit)
        return Response::refusal(senses::insufficientRegistrationResources);
    if (std::ranges::any_of(parameters.initiators,
                            [&](const TransportId& id) { return registrationOf(request, id) != nullptr; }))
        return Response::refusal(senses::invalidFieldInParameters);
    std::vector initiators{request.nexus.initiator};
    initiators.insert(initiators.end(), parameters.initiators.begin(), parameters.initiators.end());
    for (const TransportId& initiator : initiators)
        if (!registrationOf(request, initiator))
            request.unit.registrations.push_back({parameters.newKey, {}, initiator, request.nexus.relativePort});
    ++request.unit.generation;
    return {};
}

Response changeRegistration(const Request& request, Registration& own, ReservationKey newKey) {
    own.key = newKey;
    std::erase_if(request.unit.registrations, [](const Registration& each) { return each.key == ReservationKey{}; });
    ++request.unit.generation;
    return {};
}

Response reserveOrRelease(const Request& request, Registration& own, ReserveOutAction action) {
    using enum ReservationType;
    const auto type = static_cast<ReservationType>(request.cdb(2));
    if (type != WriteExclusive && type != ExclusiveAccess && type != WriteExclusiveRegistrantsOnly &&
        type != ExclusiveAccessRegistrantsOnly)
        return Response::refusal(senses::invalidFieldInCdb);
    if (action == ReserveOutAction::Release) {
        if (own.holds && own.holds != type)
            return Response::refusal(senses::invalidRelease);
        own.holds.reset();
        return {};
    }
    if (holderOf(request.unit) && own.holds != type)
        return Response::conflict();
    own.holds = type;
    return {};
}

} // namespace

bool isShutOut(const Request& request) {
    const Registration* holder = holderOf(request.unit);
    const Registration* own = holder ? registrationOf(request, request.nexus.initiator) : nullptr;
    return holder && own != holder && !(own && admitsRegistrants(*holder->holds));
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
            body = bigEndian(holder->key, 8) + bigEndian(*holder->holds, 6) + zeros(2);
        break;
    case ReserveInAction::ReportCapabilities: // SIP_C, and the four types with a single holder.
        return request.answer(QByteArray::fromHex("000808806a000000"), 7, 2);
    case ReserveInAction::ReadFullStatus:
        return request.answer(encodeFullStatus(unit.generation, unit.registrations), 7, 2);
    default:
        return Response::refusal(senses::invalidFieldInCdb);
    }
    return request.answer(bigEndian(unit.generation, 4) + bigEndian(body.size(), 4) + body, 7, 2);
}

Response reserveOut(const Request& request) {
    const ReserveOutAction action{request.command.serviceAction()};
    if (action > ReserveOutAction::Release)
        return Response::refusal(senses::invalidFieldInCdb);
    const QByteArray data = request.command.dataOut.left(static_cast<qsizetype>(request.cdb(5, 4)));
    const auto parameters = decodeReserveOutParameters(data, request.array.dialect());
    if (!parameters)
        return Response::refusal(data.size() < basicReserveOutBytes ? senses::parameterListLengthError
                                                                    : senses::invalidFieldInParameters);
    Registration* own = registrationOf(request, request.nexus.initiator);
    const bool registersAnew = action == ReserveOutAction::Register && !own;
    if (parameters->persistThroughPowerLoss || (!parameters->initiators.empty() && !registersAnew))
        return Response::refusal(senses::invalidFieldInParameters);
    if (registersAnew)
        return parameters->currentKey == ReservationKey{} ? addRegistrations(request, *parameters)
                                                          : Response::conflict();
    if (!own || own->key != parameters->currentKey)
        return Response::conflict();
    return action == ReserveOutAction::Register ? changeRegistration(request, *own, parameters->newKey)
                                                : reserveOrRelease(request, *own, action);
}

} // namespace lunmark::lab
