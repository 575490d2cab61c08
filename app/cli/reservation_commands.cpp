#include "changes/describe.h"
#include "commands.h"
#include "exchange/reports.h"
#include "invocation.h"
#include "output.h"
#include "workspace/rows.h"

namespace lunmark::cli {

namespace {

void printReservations(const Reservations& state) {
    if (state.registrations.empty())
        return printLine(Tr::tr("Nobody is registered, and there is no reservation."));
    std::vector<QStringList> rows{{Tr::tr("KEY"), Tr::tr("HOLDS"), Tr::tr("PORT"), Tr::tr("INITIATOR")}};
    for (const Registration& each : state.registrations) {
        const RegistrationCells cells = cellsOf(each, state);
        rows.push_back({cells.key, orDash(cells.holds), orDash(cells.targetPort),
                        state.namesInitiators ? cells.initiator : Tr::tr("(not told)")});
    }
    printTable(rows);
}

} // namespace

Run showReservations(Invocation& invocation) {
    const auto volume = co_await invocation.oneVolume();
    if (!volume)
        co_return fail(volume.error());
    const auto reading = co_await invocation.workspace().readReservations(VolumeRef::to(**volume));
    if (reading && invocation.common().json)
        print(encodeReservations(reading->state));
    else if (reading)
        printReservations(reading->state);
    co_return statusOfReading(reading);
}

Run addRegistration(Invocation& invocation, const RegisterOptions& options) {
    const auto key = parseReservationKey(textOf(options.key));
    if (!key)
        co_return fail(key.error());
    std::vector<TransportId> others;
    for (const std::string& text : options.initiators) {
        const auto id = TransportId::parse(textOf(text), invocation.dialect());
        if (!id)
            co_return fail(textOf(text) + ": " + id.error().message);
        others.push_back(*id);
    }
    const auto path = co_await invocation.onePath();
    if (!path)
        co_return fail(path.error());
    // The session ends with this command.
    const bool mayBeOrphaned = path->locations.front().path->address.isIscsi();
    const QString warning = mayBeOrphaned ? registrationWarning() + ' ' + orphanWarning() : registrationWarning();
    Result<> done = co_await confirm(warning, options.yes);
    if (done)
        done = co_await invocation.workspace().registerInitiators(*path, *key, others);
    if (done && mayBeOrphaned && options.yes)
        tell(orphanWarning());
    co_return doneIf(done.map([&] { printLine(Tr::tr("Registered with key %1.").arg(toString(*key))); }));
}

Run removeRegistration(Invocation& invocation, const UnregisterOptions& options) {
    const auto path = co_await invocation.onePath();
    if (!path)
        co_return fail(path.error());
    const auto recorded = invocation.workspace().ownKey(*path);
    if (options.key.empty() && !recorded)
        co_return fail(Tr::tr("The journal has no registration by Lunmark on this path. Give its --key."));
    const auto key = options.key.empty() ? *recorded : parseReservationKey(textOf(options.key));
    if (!key)
        co_return fail(key.error());
    Result<> done = co_await confirm(unregistrationWarning(), options.yes);
    if (done)
        done = co_await invocation.workspace().unregister(*path, *key);
    co_return doneIf(done.map([&] { printLine(Tr::tr("Removed the registration with key %1.").arg(toString(*key))); }));
}

} // namespace lunmark::cli
