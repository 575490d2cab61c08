#include "lab/commands.h"

namespace lunmark::lab {
namespace {

enum class Needs { Nothing, ActivePort, RightToRead, RightToChange };

struct Handler {
    /// The opcode, any service action, and a one for each bit of the CDB that is looked at.
    const char* usageHex;
    Feature feature;
    Needs needs;
    Response (*run)(const Request&);

    [[nodiscard]] QByteArray usage() const { return QByteArray::fromHex(usageHex); }
};

Response succeed(const Request& /*request*/) {
    return {};
}

Response reportNoSense(const Request& request) {
    return request.answer(encodeSense({}), 4, 1);
}

Response reportSupport(const Request& request);

constexpr auto handlers = std::to_array<Handler>({
    {"00 00 00 00 00 00", Feature::Basic, Needs::ActivePort, succeed},
    {"03 00 00 00 ff 00", Feature::Basic, Needs::Nothing, reportNoSense},
    {"12 01 ff ffff 00", Feature::Basic, Needs::Nothing, inquire},
    {"1a 00 ff ff ff 00", Feature::Basic, Needs::Nothing, senseModes},
    {"1b 00 00 00 00 00", Feature::Basic, Needs::ActivePort, succeed},
    {"25 00 00000000 0000 00 00", Feature::Basic, Needs::ActivePort, readCapacity},
    {"28 e0 ffffffff 00 ffff 00", Feature::Basic, Needs::RightToRead, readBlocks},
    {"2a e0 ffffffff 00 ffff 00", Feature::Basic, Needs::RightToChange, writeBlocks},
    {"35 00 00000000 00 0000 00", Feature::Basic, Needs::RightToChange, succeed},
    {"5a 00 ff ff 000000 ffff 00", Feature::Basic, Needs::Nothing, senseModes},
    {"5e 00 0000000000 ffff 00", Feature::Basic, Needs::Nothing, reserveIn},
    {"5e 01 0000000000 ffff 00", Feature::Basic, Needs::Nothing, reserveIn},
    {"5e 02 0000000000 ffff 00", Feature::Basic, Needs::Nothing, reserveIn},
    {"5e 03 0000000000 ffff 00", Feature::Basic, Needs::Nothing, reserveIn},
    {"5f 00 00 0000 ffffffff 00", Feature::Basic, Needs::Nothing, reserveOut},
    {"5f 01 ff 0000 ffffffff 00", Feature::Basic, Needs::Nothing, reserveOut},
    {"5f 02 ff 0000 ffffffff 00", Feature::Basic, Needs::Nothing, reserveOut},
    {"5f 03 00 0000 ffffffff 00", Feature::Basic, Needs::Nothing, reserveOut},
    {"5f 06 00 0000 ffffffff 00", Feature::Basic, Needs::Nothing, reserveOut},
    {"83 00 0000000000000000 ffffffff 00 00", Feature::Aliases, Needs::RightToChange, verifyCopyTargets},
    {"88 e0 ffffffffffffffff ffffffff 00 00", Feature::Basic, Needs::RightToRead, readBlocks},
    {"8a e0 ffffffffffffffff ffffffff 00 00", Feature::Basic, Needs::RightToChange, writeBlocks},
    {"9e 10 0000000000000000 ffffffff 00 00", Feature::Basic, Needs::ActivePort, readCapacity},
    {"a0 00 ff 000000 ffffffff 00 00", Feature::Basic, Needs::Nothing, succeed}, // The array itself answers it.
    {"a3 05 00000000 ffffffff ff 00", Feature::ReportsIdentifiers, Needs::ActivePort, reportIdentifier},
    {"a3 0a 00000000 ffffffff 00 00", Feature::Basic, Needs::Nothing, reportPortGroups},
    {"a3 0b 00000000 ffffffff 00 00", Feature::Aliases, Needs::ActivePort, reportAliasList},
    {"a3 0c 87 ff ffff ffffffff 00 00", Feature::Basic, Needs::Nothing, reportSupport},
    {"a4 06 00000000 ffffffff ff 00", Feature::SetsIdentifiers, Needs::RightToChange, setIdentifier},
    {"a4 0b 00000000 ffffffff 00 00", Feature::Aliases, Needs::RightToChange, changeAliasList},
});

bool hasServiceActions(Opcode opcode) {
    using enum Opcode;
    return std::ranges::count(std::array{PersistentReserveIn, PersistentReserveOut, ExtendedCopy, ServiceActionIn16,
                                         MaintenanceIn, MaintenanceOut},
                              opcode) > 0;
}

/// Without an `action`, any with the opcode.
const Handler* handlerFor(Profile profile, Opcode opcode, std::optional<std::uint64_t> action) {
    static const auto commands = [] {
        std::vector<Command> all;
        all.reserve(handlers.size());
        for (const Handler& each : handlers)
            all.push_back({each.usage()});
        return all;
    }();
    for (std::size_t index = 0; index < handlers.size(); ++index) {
        const Command& known = commands[index];
        if (known.opcode() == opcode && offers(profile, handlers.at(index).feature) &&
            (!action || !hasServiceActions(opcode) || known.serviceAction() == action))
            return &handlers.at(index);
    }
    return nullptr;
}

/// None is given.
QByteArray timeoutsDescriptor() {
    return bigEndian(10, 2) + zeros(10);
}

QByteArray listOfCommands(Profile profile, bool withTimeouts) {
    QByteArray list;
    for (const Handler& each : handlers) {
        const Command command{each.usage()};
        if (!offers(profile, each.feature))
            continue;
        const bool hasAction = hasServiceActions(command.opcode());
        list += bigEndian(command.opcode(), 1) + bigEndian(hasAction ? command.serviceAction() : 0, 3) +
                bigEndian((withTimeouts ? 2U : 0U) | (hasAction ? 1U : 0U), 2) + bigEndian(command.cdb.size(), 2) +
                (withTimeouts ? timeoutsDescriptor() : QByteArray());
    }
    return bigEndian(list.size(), 4) + list;
}

Response reportSupport(const Request& request) {
    enum Option { All = 0, ByOpcode = 1, ByAction = 2, ByEither = 3 };
    const auto option = request.cdb(2) & 0x07U;
    const bool withTimeouts = (request.cdb(2) & 0x80U) != 0;
    const Profile profile = request.array.plan().profile;
    if (option == All)
        return request.answer(listOfCommands(profile, withTimeouts), 6, 4);

    const auto opcode = static_cast<Opcode>(request.cdb(3));
    const bool isWrongForm = option == (hasServiceActions(opcode) ? ByOpcode : ByAction);
    if (option > ByEither || (isWrongForm && handlerFor(profile, opcode, {})))
        return Response::refusal(senses::invalidFieldInCdb);
    const Handler* handler = handlerFor(profile, opcode, request.cdb(4, 2));
    if (!handler)
        return request.answer(bigEndian(1, 2) + zeros(2), 6, 4);
    const QByteArray usage = handler->usage();
    return request.answer(bigEndian(withTimeouts ? 0x83 : 0x03, 2) + bigEndian(usage.size(), 2) + usage +
                              (withTimeouts ? timeoutsDescriptor() : QByteArray()),
                          6, 4);
}

} // namespace

Response dispatch(const Request& request) {
    const ArrayPlan& plan = request.array.plan();
    const Opcode opcode = request.command.opcode();
    const Handler* handler = handlerFor(plan.profile, opcode, request.command.serviceAction());
    if (!handler)
        return Response::refusal(handlerFor(plan.profile, opcode, {}) ? senses::invalidFieldInCdb
                                                                      : senses::invalidOpcode);
    if (handler->needs != Needs::Nothing && plan.ports.at(request.nexus.relativePort - 1) == AccessState::Standby)
        return Response::refusal(senses::portInStandby);
    if ((handler->needs == Needs::RightToChange && isShutOut(request)) ||
        (handler->needs == Needs::RightToRead && isShutOutOfReading(request)))
        return Response::conflict();
    return handler->run(request);
}

} // namespace lunmark::lab
