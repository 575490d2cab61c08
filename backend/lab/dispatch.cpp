#include "lab/commands.h"

#include <algorithm>

namespace lunmark::lab {

namespace {

enum class Feature { Basic, ReportsIdentifiers, SetsIdentifiers, Aliases };
enum class Needs { Nothing, ActivePort, RightToChange };

struct Handler {
    Opcode opcode;
    std::optional<MaintenanceAction> action;
    Feature feature;
    Needs needs;
    Response (*run)(const Request&);
};

Response succeed(const Request& /*request*/) {
    return {};
}
Response refuseWrite(const Request& /*request*/) {
    return Response::refusal(senses::writeProtected);
}
Response reportNoSense(const Request& request) {
    return request.answer(encodeSense({}), 4, 1);
}
Response reportSupport(const Request& request);

constexpr auto handlers = std::to_array<Handler>({
    {Opcode::Inquiry, {}, Feature::Basic, Needs::Nothing, inquire},
    {Opcode::RequestSense, {}, Feature::Basic, Needs::Nothing, reportNoSense},
    {Opcode::TestUnitReady, {}, Feature::Basic, Needs::ActivePort, succeed},
    {Opcode::StartStopUnit, {}, Feature::Basic, Needs::ActivePort, succeed},
    {Opcode::SynchronizeCache10, {}, Feature::Basic, Needs::ActivePort, succeed},
    {Opcode::ModeSense6, {}, Feature::Basic, Needs::Nothing, senseModes},
    {Opcode::ModeSense10, {}, Feature::Basic, Needs::Nothing, senseModes},
    {Opcode::ReadCapacity10, {}, Feature::Basic, Needs::ActivePort, readCapacity},
    {Opcode::ServiceActionIn16, {}, Feature::Basic, Needs::ActivePort, readCapacity},
    {Opcode::Read10, {}, Feature::Basic, Needs::ActivePort, readBlocks},
    {Opcode::Read16, {}, Feature::Basic, Needs::ActivePort, readBlocks},
    {Opcode::Write10, {}, Feature::Basic, Needs::RightToChange, refuseWrite},
    {Opcode::Write16, {}, Feature::Basic, Needs::RightToChange, refuseWrite},
    {Opcode::PersistentReserveIn, {}, Feature::Basic, Needs::Nothing, reserveIn},
    {Opcode::PersistentReserveOut, {}, Feature::Basic, Needs::Nothing, reserveOut},
    {Opcode::ExtendedCopy, {}, Feature::Aliases, Needs::RightToChange, verifyCopyTargets},
    {Opcode::MaintenanceIn, MaintenanceAction::ReportTargetPortGroups, Feature::Basic, Needs::Nothing,
     reportPortGroups},
    {Opcode::MaintenanceIn, MaintenanceAction::ReportSupportedOperationCodes, Feature::Basic, Needs::Nothing,
     reportSupport},
    {Opcode::MaintenanceIn, MaintenanceAction::ReportIdentifyingInformation, Feature::ReportsIdentifiers,
     Needs::ActivePort, reportIdentifier},
    {Opcode::MaintenanceOut, MaintenanceAction::SetIdentifyingInformation, Feature::SetsIdentifiers,
     Needs::RightToChange, setIdentifier},
    {Opcode::MaintenanceIn, MaintenanceAction::Aliases, Feature::Aliases, Needs::ActivePort, reportAliasList},
    {Opcode::MaintenanceOut, MaintenanceAction::Aliases, Feature::Aliases, Needs::RightToChange, changeAliasList},
});

bool offers(Profile profile, Feature feature) {
    switch (profile) {
    case Profile::Legacy:
        return feature != Feature::Aliases;
    case Profile::ReportOnly:
        return feature <= Feature::ReportsIdentifiers;
    case Profile::Plain:
        return feature == Feature::Basic;
    default:
        return true;
    }
}

const Handler* handlerFor(Profile profile, Opcode opcode, std::optional<MaintenanceAction> action) {
    const auto* found = std::ranges::find_if(handlers, [&](const Handler& each) {
        return each.opcode == opcode && (!each.action || !action || each.action == action) &&
               offers(profile, each.feature);
    });
    return found == handlers.end() ? nullptr : found;
}

/// Only the forms that ask about one command.
Response reportSupport(const Request& request) {
    const auto option = request.cdb(2) & 0x07U;
    if (option < 1 || option > 3)
        return Response::refusal(senses::invalidFieldInCdb);
    const auto opcode = static_cast<Opcode>(request.cdb(3));
    const Handler* handler =
        handlerFor(request.array.plan().profile, opcode, static_cast<MaintenanceAction>(request.cdb(5)));
    if (!handler)
        return request.answer(bigEndian(1, 2) + zeros(2), 6, 4);
    QByteArray usage = blankCdb(opcode);
    writeByte(usage, 1, handler->action.value_or(MaintenanceAction{}));
    return request.answer(bigEndian(3, 2) + bigEndian(usage.size(), 2) + usage, 6, 4);
}

} // namespace

Response dispatch(const Request& request) {
    const ArrayPlan& plan = request.array.plan();
    const Opcode opcode = request.command.opcode();
    const Handler* handler = handlerFor(plan.profile, opcode, MaintenanceAction{request.command.serviceAction()});
    if (!handler)
        return Response::refusal(handlerFor(plan.profile, opcode, {}) ? senses::invalidFieldInCdb
                                                                      : senses::invalidOpcode);
    if (handler->needs != Needs::Nothing && plan.ports.at(request.nexus.relativePort - 1) == AccessState::Standby)
        return Response::refusal(senses::portInStandby);
    if (handler->needs == Needs::RightToChange && isShutOut(request))
        return Response::conflict();
    return handler->run(request);
}

} // namespace lunmark::lab
