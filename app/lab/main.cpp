#include "base/files.h"
#include "base/limits.h"
#include "base/text.h"
#include "lab/server.h"
#include "scsi/lun.h"

#include <QCommandLineParser>
#include <QSocketNotifier>

#include <iostream>
#include <unistd.h>

using namespace lunmark;
using namespace lunmark::lab;

namespace {

constexpr int exitFailed = 1;
constexpr int exitUsage = 2;

struct Settings {
    std::vector<ListenAddress> addresses;
    std::vector<ArrayPlan> plans;
    Behaviour behaviour;
};

int complain(const QString& message, int status) {
    std::cerr << "lunmark-lab: " << printable(message).toStdString() << '\n';
    return status;
}

void describeOptions(QCommandLineParser& parser) {
    parser.setApplicationDescription(Tr::tr("An emulated iSCSI array that stores labels and SCSI aliases. Blocks read "
                                            "as zeros, and what is written to them is discarded."));
    parser.addHelpOption();
    parser.addVersionOption();
    parser.addOptions({
        {"listen", Tr::tr("Loopback address and port; port 0 takes a free one. Repeat it for more paths."),
         "ADDRESS:PORT"},
        {"state", Tr::tr("Directory that keeps ids and labels."), "DIR"},
        {"volumes", Tr::tr("Number of volumes, from LUN 1 (default 4)."), "N", "4"},
        {"profile", Tr::tr("standard, proposal, legacy, report-only or plain."), "NAME", "standard"},
        {"well-known", Tr::tr("Also serve the REPORT LUNS well-known logical unit.")},
        {"md5", Tr::tr("Name volumes by an MD5 designator, in place of an NAA.")},
        {"demo", Tr::tr("Serve the demo estate on free ports instead.")},
        {"delay", Tr::tr("Milliseconds added to each reply."), "MS", "0"},
        {"copy-time", Tr::tr("Milliseconds that EXTENDED COPY takes (default 20)."), "MS", "20"},
        {"faults", Tr::tr("Drop, delay, truncate or garble this share of replies."), "PERCENT", "0"},
        {"seed", Tr::tr("Seed for --faults."), "N", "1"},
        {"until-eof", Tr::tr("Exit when standard input ends.")},
    });
}

Result<Settings> settingsFrom(const QCommandLineParser& parser) {
    if (!parser.isSet("state") || parser.isSet("listen") == parser.isSet("demo") ||
        !parser.positionalArguments().isEmpty())
        return fail(Tr::tr("Give --state, and either --listen or --demo. See --help."));
    std::optional<Error> problem;
    const auto number = [&](const QString& option, std::uint64_t maximum) {
        const auto value = parseNumber(parser.value(option), maximum);
        if (!value)
            problem = Error{"--" + option + ": " + value.error().message};
        return static_cast<unsigned>(value.value_or(0));
    };
    using std::chrono::milliseconds;
    Settings settings{.behaviour = {milliseconds(number("delay", 600'000)), milliseconds(number("copy-time", 600'000)),
                                    number("faults", 100), std::mt19937(number("seed", 0xffffffff))}};
    const auto volumes = static_cast<std::uint16_t>(number("volumes", largestFlatLun));
    const auto profile = valueIn(profileNames, parser.value("profile"));
    if (problem)
        return fail(*problem);
    if (volumes == 0)
        return fail(Tr::tr("--volumes must be at least 1."));
    if (!profile)
        return fail(Tr::tr("There is no profile “%1”. See --help.").arg(parser.value("profile")));
    for (const QString& text : parser.values("listen")) {
        const auto address = ListenAddress::parse(text);
        if (!address)
            return fail(address.error());
        settings.addresses.push_back(*address);
    }
    if (!parser.isSet("demo")) {
        settings.plans = {singleArray(*profile, volumes, std::ssize(settings.addresses))};
        settings.plans.front().hasWellKnownUnit = parser.isSet("well-known");
        settings.plans.front().namesByMd5 = parser.isSet("md5");
        return settings;
    }
    return readFile(":/demo-estate.json", limits::smallFileBytes).and_then(parseEstate).map([&](const auto& plans) {
        settings.plans = plans;
        return settings;
    });
}

} // namespace

int main(int argc, char** argv) {
    qputenv("QT_NO_GLIB", "1");
    const QCoreApplication application(argc, argv);
    QCoreApplication::setApplicationVersion(LUNMARK_VERSION);
    QCommandLineParser parser;
    describeOptions(parser);
    if (!parser.parse(QCoreApplication::arguments()))
        return complain(parser.errorText(), exitUsage);
    parser.process(application);
    const auto settings = settingsFrom(parser);
    if (!settings)
        return complain(settings.error().message, exitUsage);
    const auto store = StateStore::open(parser.value("state"));
    if (!store)
        return complain(store.error().message, exitFailed);

    Server server(*store, settings->behaviour);
    for (const ArrayPlan& plan : settings->plans) {
        const std::vector<ListenAddress> freePorts(plan.ports.size(), {QHostAddress::LocalHost, 0});
        const auto portals = server.serve(plan, settings->addresses.empty() ? freePorts : settings->addresses);
        if (!portals)
            return complain(portals.error().message, exitFailed);
        std::cout << plan.target.toStdString() << ' ' << portals->join(' ').toStdString() << '\n';
    }
    std::cout << "ready" << std::endl;

    QSocketNotifier input(STDIN_FILENO, QSocketNotifier::Read);
    input.setEnabled(parser.isSet("until-eof"));
    QObject::connect(&input, &QSocketNotifier::activated, [] {
        if (char ignored = 0; read(STDIN_FILENO, &ignored, 1) <= 0)
            QCoreApplication::quit();
    });
    return QCoreApplication::exec();
}
