#include "changes/patterns.h"
#include "columns.h"
#include "commands.h"
#include "scsi/designation.h"
#include "scsi/inspector.h"

#include <CLI/CLI.hpp>

namespace lunmark::cli {

namespace {

constexpr auto sourceHelp = "A device, mount point or file of this host, iscsi://HOST[:PORT][/TARGET[/LUN]], "
                            "ssh://[USER@]HOST[:PORT][/DEVICE], sysfs:DIR, bundle:PATH, a snapshot, or this-host";

enum class Effect { Reads, Writes };

/// A subcommand, with the options that its arguments are bound to.
template <typename Options>
struct Subcommand {
    CLI::App& app;
    Options& options;
};

class Grammar {
public:
    Grammar(CLI::App& program, CommandLine& line) : program_(program), line_(line) {
        addCommonOptions();
        addInventoryCommands();
        addHostCommands();
        addByteCommands();
        addLabelCommands();
        addHostLabelCommands();
        addIdentifierCommands();
        addAliasCommands();
        addAliasSetCommands();
        addReservationCommands();
        addHistoryCommands();
    }

private:
    CLI::App& group(const std::string& name, const std::string& help) {
        return *program_.add_subcommand(name, help)->require_subcommand(1);
    }

    void choose(std::function<Run(Invocation&)> command, Effect effect) {
        // A subcommand's callback runs before its parent's.
        if (line_.command)
            return;
        line_.command = std::move(command);
        line_.writes = effect == Effect::Writes && !isDryRun_;
    }

    CLI::App& command(CLI::App& parent, const std::string& name, const std::string& help, Run (*run)(Invocation&)) {
        return *parent.add_subcommand(name, help)->callback([this, run] { choose(run, Effect::Reads); });
    }

    template <typename Options>
    Subcommand<Options> command(CLI::App& parent, const std::string& name, const std::string& help,
                                Run (*run)(Invocation&, const Options&), Effect effect = Effect::Reads) {
        const auto options = std::make_shared<Options>();
        const auto bound = [run, options](Invocation& invocation) { return run(invocation, *options); };
        return {*parent.add_subcommand(name, help)->callback([this, bound, effect] { choose(bound, effect); }),
                *options};
    }

    void addSource(CLI::App& app) {
        const auto take = [this](const std::string& source) {
            if (!source.empty())
                line_.common.sources = {source};
        };
        app.add_option_function<std::string>("SOURCE", take, sourceHelp)->required();
    }

    CLI::Option* addSources(CLI::App& app) { return app.add_option("SOURCE", line_.common.sources, sourceHelp); }

    static void addSetName(CLI::App& app, std::string& name) {
        app.add_option("NAME", name, "The saved set")->required();
    }
    static void addStore(CLI::App& app, std::string& store, const std::string& help) {
        app.add_option("--store", store, help)->check(CLI::IsMember({"device", "host", "auto"}));
    }
    static void addYes(CLI::App& app, bool& yes) { app.add_flag("--yes", yes, "Do not ask for confirmation"); }
    void addDryRun(CLI::App& app, bool& dryRun) {
        app.add_flag_callback(
            "--dry-run", [this, &dryRun] { isDryRun_ = dryRun = true; }, "Only show what would be done");
    }

    static void addColumns(CLI::App& app, ListOptions& options) {
        const auto check = [](const std::string& text) {
            const auto columns = parseColumns(QString::fromStdString(text));
            return columns ? std::string() : columns.error().message.toStdString();
        };
        app.add_option("-o,--output", options.columns,
                       "Columns between commas, or after a + to add them: " + columnNames().toStdString())
            ->check(check);
    }

    static void addHold(CLI::App& app, bool& hold) {
        app.add_flag("--hold", hold, "Keep the iSCSI session, and with it the list, until interrupted");
    }
    static void addTestedUnit(CLI::App& app, TestAliasOptions& options) {
        auto* lun =
            app.add_option("--lun", options.lun, "The LUN to look for at the alias's target")->capture_default_str();
        app.add_option("--proxy-token", options.proxyToken, "16 hex digits, in place of a LUN")->excludes(lun);
    }

    void addCommonOptions() {
        CommonOptions& common = line_.common;
        program_.footer("The options of lunmark-cli --help may follow any subcommand.\nExit status: 0 done, 1 failed, "
                        "2 wrong usage, 3 done for some sources only.");
        program_.fallthrough()->require_subcommand(1);
        program_.set_version_flag("--version", "lunmark-cli " LUNMARK_VERSION);
        program_.add_option("--timeout", common.timeoutSeconds, "Seconds to wait for each answer")
            ->check(CLI::Range(0.01, 3600.0).description(""))
            ->capture_default_str();
        program_.add_option("--dialect", common.dialect, "Whose bytes to speak")
            ->check(CLI::IsMember({"standard", "proposal"}));
        program_.add_flag("--read-only", common.readOnly, "Refuse every change");
        program_.add_option("--initiator-name", common.initiatorName, "The iSCSI name to log in with");
        program_.add_option("--chap-file", common.chapFile,
                            "File with CHAP names and secrets; or set LUNMARK_CHAP_USER and LUNMARK_CHAP_SECRET");
        program_.add_option("--wwid", common.wwid,
                            "Act only on the volume with this id, in any spelling, or with this device name");
        program_.add_option("--queue-depth", common.queueDepth, "Commands in flight on each iSCSI session")
            ->check(CLI::Range(1, 64).description(""))
            ->capture_default_str();
        program_.add_flag("--unlock", common.unlock, "Reach this host's devices through pkexec and lunmark-helper");
        program_.add_flag("--sudo", common.sudo, "On ssh hosts, go through sudo -n");
        program_.add_flag("--demo", common.demo, "Add emulated arrays, with a throw-away catalogue");
        program_.add_flag(
            "--json", common.json,
            "Print JSON (list, find, show, hosts, check, decode, diff, history, label get, label list, identifier "
            "types, alias list, reservation show)");
        program_.add_flag("-v,--verbose", common.verbose,
                          "Print each command, its time and its outcome to standard error");
    }

    void addInventoryCommands() {
        const auto list = command(program_, "list", "List volumes; this host's if no source is given", listVolumes);
        addSources(list.app);
        addColumns(list.app, list.options);

        const auto find =
            command(program_, "find", "List the volumes that an id, name, device, mount point or pasted line names",
                    findVolumes);
        find.app.add_option("TEXT", find.options.text)->required();
        addSources(find.app);
        addColumns(find.app, find.options.listing);

        const auto check =
            command(program_, "check", "A monitoring plugin: exits with 0 OK, 1 warning, 2 error, 3 could not tell",
                    checkVolumes);
        addSources(check.app);
        check.app.add_option("--ignore", check.options.ignored, "Codes of findings to pass over, between commas")
            ->delimiter(',')
            ->allow_extra_args(false);
        check.app.preparse_callback([this](std::size_t) { line_.isPlugin = true; });

        addSource(command(program_, "show", "Show designators, paths, what is stacked on a volume, and findings",
                          showVolumes));

        const auto exporting =
            command(program_, "export", "Print labels as CSV, a multipath drop-in, udev rules or a team's label file",
                    exportNames);
        exporting.app.add_option("FORMAT", exporting.options.format)
            ->required()
            ->check(CLI::IsMember({"csv", "multipath", "udev", "labels"}));
        addSources(exporting.app);

        const auto diff = command(program_, "diff", "Compare two snapshots written by list --json", diffSnapshots);
        diff.app.add_option("OLD", diff.options.before)->required();
        diff.app.add_option("NEW", diff.options.after)->required();
    }

    void addByteCommands() {
        std::vector<std::string> decodable{"auto"};
        std::vector<std::string> encodable;
        for (const Decoder& decoder : decoders()) {
            decodable.push_back(decoder.kind.toStdString());
            if (decoder.build)
                encodable.push_back(decodable.back());
        }
        const auto decode = command(program_, "decode", "Decode hex text or binary data", decodeFile);
        decode.app.add_option("KIND", decode.options.kind, "auto works it out from the bytes")
            ->required()
            ->check(CLI::IsMember(decodable));
        decode.app.add_option("FILE", decode.options.file, "- is standard input")->required();

        const auto encode =
            command(program_, "encode", "Turn what decode --json prints back into hex; nothing is sent", encodeFile);
        encode.app.add_option("KIND", encode.options.kind)->required()->check(CLI::IsMember(encodable));
        encode.app.add_option("FILE", encode.options.file, "- is standard input")->required();
    }

    void addHostCommands() {
        addSources(command(program_, "hosts", "Show volumes by hosts, with paths, map name and use", showHosts));
        command(program_, "collector", "Print a shell script that records a host which lacks Lunmark", printCollector);
        command(program_, "serve", "Pass commands to this host's devices for a Lunmark that has come over ssh", serve);
    }

    void addLabelCommands() {
        const std::string storeHelp =
            "Where to store it (default: device); auto takes this host where the device cannot";
        auto& label = group("label", "Read and write labels");
        addSource(command(label, "get", "Print the label", getLabel));

        const auto set = command(label, "set", "Set the label", setLabel, Effect::Writes);
        addSource(set.app);
        set.app
            .add_option("TEXT", set.options.text,
                        "Up to 255 bytes of UTF-8; put -- before text that starts with a dash")
            ->required();
        addStore(set.app, set.options.store, storeHelp);

        const auto clear = command(label, "clear", "Remove the label", clearLabel, Effect::Writes);
        addSource(clear.app);
        addStore(clear.app, clear.options.store, "Which one to remove (default: both)");

        const auto importing =
            command(label, "import", "Set labels from CSV, an array's listing, a multipath.conf or a bindings file",
                    importLabels, Effect::Writes);
        importing.app.add_option("FILE", importing.options.file)->required();
        addSources(importing.app);
        addStore(importing.app, importing.options.store, storeHelp);
        importing.app.add_option("--id-column", importing.options.idColumn,
                                 "Its title or number (default: found by its contents)");
        importing.app.add_option("--label-column", importing.options.labelColumn,
                                 "Its title or number (default: found by its title)");
        importing.app.add_option("--encoding", importing.options.encoding, "Such as Windows-1251 or Shift_JIS");
        addDryRun(importing.app, importing.options.dryRun);

        const auto adopt = command(label, "adopt", "Turn the names that volumes are shown by into their labels",
                                   adoptNames, Effect::Writes);
        addSources(adopt.app);
        adopt.options.pattern = adoptingPattern;
        adopt.app.add_option("--pattern", adopt.options.pattern, std::string("Text with ") + patternPlaceholders)
            ->capture_default_str();
        adopt.app.add_option("--first", adopt.options.first, "The first value of {n}")
            ->check(CLI::Range(0, 999'999).description(""))
            ->capture_default_str();
        addStore(adopt.app, adopt.options.store, "Where to store them (default: auto)");
        addDryRun(adopt.app, adopt.options.dryRun);
    }

    void addHostLabelCommands() {
        const std::string idHelp = "The label's number, from label list";
        auto& label = *program_.get_subcommand("label");
        addSources(command(label, "list", "List this host's labels, also those whose volumes are not in sight",
                           listHostLabels));

        const auto attach =
            command(label, "attach", "Move one of this host's labels to a volume", attachLabel, Effect::Writes);
        attach.app.add_option("ID", attach.options.id, idHelp)->required();
        addSource(attach.app);

        const auto forget = command(label, "forget", "Delete one of this host's labels", forgetLabel, Effect::Writes);
        forget.app.add_option("ID", forget.options.id, idHelp)->required();
    }

    void addIdentifierCommands() {
        auto& identifier = group("identifier", "Read and write the binary device identifier");
        addSource(command(identifier, "get", "Print it in hex", getIdentifier));
        addSource(
            command(identifier, "types", "List the identifiers that the device has room for", listIdentifierKinds));

        const auto set = command(identifier, "set", "Set it", setIdentifier, Effect::Writes);
        addSource(set.app);
        set.app.add_option("VALUE", set.options.value, "Up to 512 bytes of text")->required();
        set.app.add_flag("--hex", set.options.hex, "VALUE is hex digits");
        addYes(set.app, set.options.yes);

        const auto clear = command(identifier, "clear", "Remove it", setIdentifier, Effect::Writes);
        addSource(clear.app);
        addYes(clear.app, clear.options.yes);
    }

    void addAliasCommands() {
        auto& alias = group("alias", "Read and change a path's SCSI alias list");
        addSource(command(alias, "list", "Print the list", listAliases));

        const auto set = command(alias, "set", "Add or change an entry", setAlias, Effect::Writes);
        addSource(set.app);
        set.app.add_option("ALIAS", set.options.entry.alias, "Up to 16 hex digits")->required();
        std::vector<std::string> kinds;
        kinds.reserve(designationKindNames.size());
        for (const auto& each : designationKindNames)
            kinds.emplace_back(each.name);
        set.app.add_option("--kind", set.options.kind, "The designation's format, if the other options leave it open")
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
            set.app.add_option("--" + name, set.options.designationParts[name], help);
        set.app.add_flag("--test", set.options.test, "Then ask the device whether it resolves");
        addHold(set.app, set.options.hold);
        addTestedUnit(set.app, set.options.entry);

        const auto remove = command(alias, "remove", "Remove entries", removeAliases, Effect::Writes);
        addSource(remove.app);
        remove.app.add_option("ALIAS", remove.options.aliases)->required();

        const auto test = command(alias, "test", "Ask the device whether an entry resolves; moves no data", testAlias,
                                  Effect::Writes);
        addSource(test.app);
        test.app.add_option("ALIAS", test.options.alias)->required();
        addTestedUnit(test.app, test.options);
    }

    void addAliasSetCommands() {
        auto& alias = *program_.get_subcommand("alias");
        const auto apply =
            command(alias, "apply", "Put a saved set on every path of the sources", applySet, Effect::Writes);
        addSetName(apply.app, apply.options.name);
        addSources(apply.app)->required();
        addHold(apply.app, apply.options.hold);

        const auto save = command(alias, "save", "Save a path's list as a set", saveSet);
        addSetName(save.app, save.options.name);
        addSource(save.app);

        command(alias, "sets", "List the saved sets", listSets);
        const auto exporting = command(alias, "export", "Print a saved set as JSON", exportSet);
        addSetName(exporting.app, exporting.options.name);

        const auto importing = command(alias, "import", "Save a set from a JSON file", importSet);
        importing.app.add_option("FILE", importing.options.file)->required();
        importing.app.add_option("--name", importing.options.name, "Save it under this name");
        importing.app.add_flag("--force", importing.options.force, "Replace a different set of that name");

        const auto forget = command(alias, "forget", "Delete a saved set", forgetSet);
        addSetName(forget.app, forget.options.name);
    }

    void addReservationCommands() {
        auto& reservation = group("reservation", "Persistent reservations");
        addSource(command(reservation, "show", "Show who is registered and who holds", showReservations));

        const auto adding = command(reservation, "register", "Register this path and, with SPEC_I_PT, other initiators",
                                    addRegistration, Effect::Writes);
        addSource(adding.app);
        adding.app.add_option(
            "INITIATOR", adding.options.initiators,
            "An iSCSI name[,i,0xISID], or fcp,WWPN / sas,ADDRESS / srp,ID / sbp,EUI / spi,ADDRESS,PORT");
        adding.app.add_option("--key", adding.options.key, "Up to 16 hex digits")->required();
        addYes(adding.app, adding.options.yes);

        const auto removing = command(reservation, "unregister", "Remove this path's own registration",
                                      removeRegistration, Effect::Writes);
        addSource(removing.app);
        removing.app.add_option("--key", removing.options.key, "Default: the key in the journal");
        addYes(removing.app, removing.options.yes);
    }

    void addHistoryCommands() {
        const auto history = command(program_, "history", "Show the journal, newest first", listHistory);
        history.app.require_subcommand(0, 1);
        history.app.add_option("--limit", history.options.limit, "Entries to show; -1 for all")->capture_default_str();
        addSources(*history.app.add_subcommand("list", "The same; with sources, for their volumes only"));

        const auto revert =
            command(history.app, "revert", "Take back a label or identifier change", revertHistory, Effect::Writes);
        revert.app.add_option("ID", revert.options.number, "The entry, or with --batch the batch")->required();
        addSources(revert.app);
        revert.app.add_flag("--batch", revert.options.wholeBatch, "Take back all that were applied together");
        revert.app.add_flag("--force", revert.options.force, "Even if the value has been changed since");
    }

    CLI::App& program_;
    CommandLine& line_;
    bool isDryRun_ = false;
};

} // namespace

tl::expected<CommandLine, ExitStatus> parseArguments(int argc, char** argv) {
    CommandLine line;
    CLI::App program("Finds SCSI LUNs, shows who they are, labels them and edits their SCSI alias lists.",
                     "lunmark-cli");
    const Grammar grammar(program, line);
    try {
        program.parse(argc, argv);
    } catch (const CLI::ParseError& error) {
        if (line.isPlugin && error.get_exit_code() != 0)
            return tl::unexpected(failAsPlugin(error.what()));
        return tl::unexpected(program.exit(error) == 0 ? ExitStatus::Done : ExitStatus::Usage);
    }
    return line;
}

} // namespace lunmark::cli
