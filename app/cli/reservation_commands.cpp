#include "changes/describe.h"
#include "changes/reservations.h"
#include "commands.h"
#include "exchange/json_values.h"
#include "invocation.h"
#include "output.h"

namespace lunmark::cli {

namespace {

void printReservationsJson(const Reservations& state) {
    QJsonArray entries;
    for (const Registration& each : state.registrations)
        entries.append(
            QJsonObject{{"key", toString(each.key)},
                        {"holder", each.holds.has_value()},
                        {"type", each.holds ? static_cast<int>(*each.holds) : QJsonValue()},
                        {"initiator", state.namesInitiators ? each.initiator.toString() : QJsonValue()},
                        {"relative_target_port", state.namesInitiators ? each.relativeTargetPort : QJsonValue()},
                        {"all_target_ports", each.allTargetPorts}});
    print(jsonText({{"format", jsonFormat},
                    {"full_status", state.namesInitiators},
                    {"spec_i_pt", state.capabilities.specifyInitiatorPorts},
                    {"registrations", entries}}));
}

void printReservations(const Reservations& state) {
    if (state.registrations.empty())
        return printLine(Tr::tr("Nobody is registered, and there is no reservation."));
    std::vector<QStringList> rows{{Tr::tr("KEY"), Tr::tr("HOLDS"), Tr::tr("PORT"), Tr::tr("INITIATOR")}};
    for (const Registration& each : state.registrations)
        rows.push_back({toString(each.key), each.holds ? reservationTypeName(*each.holds) : "-",
                        state.namesInitiators ? targetPortsOf(each) : "-",
                        state.namesInitiators ? each.initiator.toString() : Tr::tr("(not told)")});
    printTable(rows);
}

} // namespace

Run showReservations(Invocation& invocation) {
    const auto volume = co_await invocation.oneVolume();
    if (!volume)
        co_return fail(volume.error());
    const auto state = co_await readReservations(invocation.workspace().context(), VolumeRef::to(**volume));
    if (state)
        (invocation.options().json ? printReservationsJson : printReservations)(*state);
    co_return statusOfReading(state);
}

Run addRegistration(Invocation& invocation) {
    const Options& options = invocation.options();
    const auto key = parseReservationKey(textOf(options.key));
    if (!key)
        co_return fail(key.error());
    std::vector<TransportId> others;
    for (const std::string& text : options.items) {
        const auto id = TransportId::parse(textOf(text), invocation.dialect());
        if (!id)
            co_return fail(textOf(text) + ": " + id.error().message);
        others.push_back(*id);
    }
    const auto path = co_await invocation.onePath();
    Result<> done = path.and_then([&](const VolumeRef&) { return confirm(registrationWarning(), options.yes); });
    if (done)
        done = co_await registerInitiators(invocation.workspace().context(), *path, *key, others);
    co_return doneIf(done.map([&] { printLine(Tr::tr("Registered with key %1.").arg(toString(*key))); }));
}

Run removeRegistration(Invocation& invocation) {
    const Options& options = invocation.options();
    const auto path = co_await invocation.onePath();
    if (!path)
        co_return fail(path.error());
    const auto recorded = ownKey(invocation.workspace().context(), *path);
    if (options.key.empty() && !recorded)
        co_return fail(Tr::tr("The journal has no registration by Lunmark on this path. Give its --key."));
    const auto key = options.key.empty() ? *recorded : parseReservationKey(textOf(options.key));
    Result<> done = key.and_then([&](ReservationKey) { return confirm(unregistrationWarning(), options.yes); });
    if (done)
        done = co_await unregister(invocation.workspace().context(), *path, *key);
    co_return doneIf(done.map([&] { printLine(Tr::tr("Removed the registration with key %1.").arg(toString(*key))); }));
}

} // namespace lunmark::cli
