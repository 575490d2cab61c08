#include "commands.h"
#include "scsi/designation.h"
#include "scsi/inspector.h"

#include <CLI/CLI.hpp>

namespace lunmark::cli {

namespace {

constexpr auto sourceHelp =
    "/dev/sgN, /dev/sdX, /dev/mapper/NAME, iscsi://HOST[:PORT][/TARGET[/LUN]], sysfs:DIR, a snapshot, or this-host";

enum class Effect { Reads, Writes };

class Grammar {
public:
    Grammar(CLI::App& program, Options& options) : program_(program), options_(options) {
        addCommonOptions();
        addInventoryCommands();
        addLabelCommands();
        addAliasCommands();
        addAliasSetCommands();
        addReservationCommands();
        addHistoryCommands();
    }

private:
    CLI::App& group(const std::string& name, const std::string& help) {
        return *program_.add_subcommand(name, help)->require_subcommand(1);
    }

    CLI::App& command(CLI::App& parent, const std::string& name, const std::string& help, Handler handler,
                      Effect effect = Effect::Reads) {
        return *parent.add_subcommand(name, help)->callback([this, handler, effect] {
            if (!options_.handler) // A subcommand's callback runs before its parent's.
                options_.handler = handler;
            options_.writes = options_.writes || effect == Effect::Writes;
        });
    }

    CLI::App& withSource(CLI::App& app) {
        app.add_option("SOURCE", options_.source, sourceHelp)->required();
        return app;
    }

    CLI::App& withSources(CLI::App& app) {
        app.add_option("SOURCE", options_.sources, sourceHelp);
        return app;
    }

    CLI::App& withSetName(CLI::App& app) {
        app.add_option("NAME", options_.name, "The saved set")->required();
        return app;
    }

    void addStore(CLI::App& app, const std::string& help) {
        app.add_option("--store", options_.store, help)->check(CLI::IsMember({"device", "host", "auto"}));
    }
    void addYes(CLI::App& app) { app.add_flag("--yes", options_.yes, "Do not ask for confirmation"); }
    void addHold(CLI::App& app) {
        app.add_flag("--hold", options_.hold, "Keep the iSCSI session, and with it the list, until interrupted");
    }

    void addCommonOptions() {
        program_.footer("The options of lunmark-cli --help may follow any subcommand.\nExit status: 0 done, 1 failed, "
                        "2 wrong usage, 3 done for some sources only.");
        program_.fallthrough()->require_subcommand(1);
        program_.set_version_flag("--version", "lunmark-cli " LUNMARK_VERSION);
        program_.add_option("--timeout", options_.timeoutSeconds, "Seconds to wait for each answer")
            ->check(CLI::Range(0.01, 3600.0).description(""))
            ->capture_default_str();
        program_.add_option("--dialect", options_.dialect, "Whose bytes to speak")
            ->check(CLI::IsMember({"standard", "proposal"}));
        program_.add_flag("--read-only", options_.readOnly, "Refuse every change");
        program_.add_option("--initiator-name", options_.initiatorName, "The iSCSI name to log in with");
        program_.add_option("--chap-file", options_.chapFile,
                            "File with CHAP names and secrets; or set LUNMARK_CHAP_USER and LUNMARK_CHAP_SECRET");
        program_.add_option("--wwid", options_.wwid, "Act only on the volume with this id, in any spelling");
        program_.add_option("--queue-depth", options_.queueDepth, "Commands in flight on each iSCSI session")
            ->check(CLI::Range(1, 64).description(""))
            ->capture_default_str();
        program_.add_flag("--unlock", options_.unlock, "Reach this host's devices through pkexec and lunmark-helper");
        program_.add_flag("--demo", options_.demo, "Use a throw-away demo estate and catalogue");
        program_.add_flag("--json", options_.json,
                          "Print JSON (list, show, decode, diff, history, label get, alias list, reservation show)");
        program_.add_flag("-v,--verbose", options_.verbose,
                          "Print each command, its time and its outcome to standard error");
    }

    void addInventoryCommands() {
        withSources(command(program_, "list", "List volumes; this host's if no source is given", listVolumes));
        withSource(command(program_, "show", "Show designators, paths and findings", showVolumes));
        auto& exporting =
            command(program_, "export", "Print labels as CSV, a multipath drop-in or udev rules", exportNames);
        exporting.add_option("FORMAT", options_.kind)->required()->check(CLI::IsMember({"csv", "multipath", "udev"}));
        withSources(exporting);
        std::vector<std::string> kinds;
        for (const Decoder& decoder : decoders())
            kinds.push_back(decoder.kind.toStdString());
        auto& decode = command(program_, "decode", "Decode hex text or binary data", decodeFile);
        decode.add_option("KIND", options_.kind)->required()->check(CLI::IsMember(kinds));
        decode.add_option("FILE", options_.file, "- is standard input")->required();
        auto& diff = command(program_, "diff", "Compare two snapshots written by list --json", diffSnapshots);
        diff.add_option("OLD", options_.file)->required();
        diff.add_option("NEW", options_.otherFile)->required();
    }

    void addLabelCommands() {
        const std::string storeHelp =
            "Where to store it (default: device); auto takes this host where the device cannot";
        auto& label = group("label", "Read and write labels");
        withSource(command(label, "get", "Print the label", getLabel));
        auto& set = withSource(command(label, "set", "Set the label", setLabel, Effect::Writes));
        set.add_option("TEXT", options_.text, "Up to 255 bytes of UTF-8; put -- before text that starts with a dash")
            ->required();
        addStore(set, storeHelp);
        addStore(withSource(command(label, "clear", "Remove the label", clearLabel, Effect::Writes)),
                 "Which one to remove (default: both)");
        auto& importing = command(label, "import", "Set labels from a CSV file with the columns wwid and label",
                                  importLabels, Effect::Writes);
        importing.add_option("FILE", options_.file)->required();
        addStore(withSources(importing), storeHelp);
        importing.add_flag("--dry-run", options_.dryRun, "Only show what each row would do");

        auto& identifier = group("identifier", "Read and write the binary device identifier");
        withSource(command(identifier, "get", "Print it in hex", getIdentifier));
        auto& setting = withSource(command(identifier, "set", "Set it", setIdentifier, Effect::Writes));
        setting.add_option("VALUE", options_.text, "Up to 512 bytes of text")->required();
        setting.add_flag("--hex", options_.hex, "VALUE is hex digits");
        addYes(setting);
        addYes(withSource(command(identifier, "clear", "Remove it", setIdentifier, Effect::Writes)));
    }

    void addAliasCommands() {
        auto& alias = group("alias", "Read and change a path's SCSI alias list");
        withSource(command(alias, "list", "Print the list", listAliases));
        auto& set = withSource(command(alias, "set", "Add or change an entry", setAlias, Effect::Writes));
        set.add_option("ALIAS", options_.text, "Up to 16 hex digits")->required();
        std::vector<std::string> kinds;
        kinds.reserve(designationKindNames.size());
        for (const auto& each : designationKindNames)
            kinds.emplace_back(each.name);
        set.add_option("--kind", options_.kind, "The designation's format, if the other options leave it open")
            ->check(CLI::IsMember(kinds));
        const std::map<std::string, std::string> parts{
            {"name", "iSCSI name, or the SRP annex's port name"},
            {"address", "IPv4 or IPv6 address or host name, with or without :PORT"},
            {"port", "TCP port (3260)"},
            {"ip-protocol", "IP protocol number (6)"},
            {"wwpn", "FC port name"},
            {"n-port", "FC N_Port id"},
            {"port-id", "SRP target port identifier"},
            {"gid", "InfiniBand GID"},
            {"lid", "InfiniBand LID"}};
        for (const auto& [name, help] : parts)
            set.add_option("--" + name, options_.designationParts[name], help);
        set.add_flag("--test", options_.test, "Then ask the device whether it resolves");
        addHold(set);
        withSource(command(alias, "remove", "Remove entries", removeAliases, Effect::Writes))
            .add_option("ALIAS", options_.items)
            ->required();
        auto& test = withSource(command(alias, "test", "Ask the device whether an entry resolves; moves no data",
                                        testAlias, Effect::Writes));
        test.add_option("ALIAS", options_.text)->required();
        for (CLI::App* app : {&set, &test})
            app->add_option("--lun", options_.lun, "The LUN to look for at the alias's target")->capture_default_str();
    }

    void addAliasSetCommands() {
        auto& alias = *program_.get_subcommand("alias");
        auto& apply = withSetName(
            command(alias, "apply", "Put a saved set on every path of the sources", applySet, Effect::Writes));
        apply.add_option("SOURCE", options_.sources, sourceHelp)->required();
        addHold(apply);
        withSource(withSetName(command(alias, "save", "Save a path's list as a set", saveSet)));
        command(alias, "sets", "List the saved sets", listSets);
        withSetName(command(alias, "export", "Print a saved set as JSON", exportSet));
        auto& importing = command(alias, "import", "Save a set from a JSON file", importSet);
        importing.add_option("FILE", options_.file)->required();
        importing.add_option("--name", options_.name, "Save it under this name");
        importing.add_flag("--force", options_.force, "Replace a different set of that name");
        withSetName(command(alias, "forget", "Delete a saved set", forgetSet));
    }

    void addReservationCommands() {
        auto& reservation = group("reservation", "Persistent reservations");
        withSource(command(reservation, "show", "Show who is registered and who holds", showReservations));
        auto& adding =
            withSource(command(reservation, "register", "Register this path and, with SPEC_I_PT, other initiators",
                               addRegistration, Effect::Writes));
        adding.add_option("INITIATOR", options_.items,
                          "An iSCSI name[,i,0xISID], or fcp,WWPN / sas,ADDRESS / srp,ID / sbp,EUI / spi,ADDRESS,PORT");
        adding.add_option("--key", options_.key, "Up to 16 hex digits")->required();
        addYes(adding);
        auto& removing = withSource(command(reservation, "unregister", "Remove this path's own registration",
                                            removeRegistration, Effect::Writes));
        removing.add_option("--key", options_.key, "Default: the key in the journal");
        addYes(removing);
    }

    void addHistoryCommands() {
        auto& history = command(program_, "history", "Show the journal, newest first", listHistory);
        history.require_subcommand(0, 1);
        history.add_option("--limit", options_.limit, "Entries to show; -1 for all")->capture_default_str();
        command(history, "list", "The same", listHistory);
        auto& revert =
            command(history, "revert", "Take back a label or identifier change", revertHistory, Effect::Writes);
        revert.add_option("ID", options_.number, "The entry, or with --batch the batch")->required();
        withSources(revert).add_flag("--batch", options_.wholeBatch, "Take back all that were applied together");
        revert.add_flag("--force", options_.force, "Even if the value has been changed since");
    }

    CLI::App& program_;
    Options& options_;
};

} // namespace

tl::expected<Options, ExitStatus> parseArguments(int argc, char** argv) {
    Options options;
    CLI::App program("Finds SCSI LUNs, shows who they are, labels them and edits their SCSI alias lists.",
                     "lunmark-cli");
    const Grammar grammar(program, options);
    try {
        program.parse(argc, argv);
    } catch (const CLI::ParseError& error) {
        return tl::unexpected(program.exit(error) == 0 ? ExitStatus::Done : ExitStatus::Usage);
    }
    if (!options.source.empty())
        options.sources = {options.source};
    return options;
}

} // namespace lunmark::cli
