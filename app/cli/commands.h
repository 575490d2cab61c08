#pragma once

#include "command.h"

#include <cstdint>
#include <map>

namespace lunmark::cli {

// Each command with its own options, as typed. The options outlive the task.

struct ListOptions {
    std::string columns;
};
struct FindOptions {
    std::string text;
    ListOptions listing;
};
struct CheckOptions {
    std::vector<std::string> ignored;
};
Run listVolumes(Invocation& invocation, const ListOptions& options);
Run findVolumes(Invocation& invocation, const FindOptions& options);
Run showVolumes(Invocation& invocation);
Run checkVolumes(Invocation& invocation, const CheckOptions& options);
/// `check` must give a summary line and "could not tell" for whatever keeps it from running.
ExitStatus failAsPlugin(const QString& reason);

Run showHosts(Invocation& invocation);
Run printCollector(Invocation& invocation);
Run serve(Invocation& invocation);

struct ExportOptions {
    std::string format;
};

struct DecodeOptions {
    std::string kind;
    std::string file;
};

struct DiffOptions {
    std::string before;
    std::string after;
};

Run exportNames(Invocation& invocation, const ExportOptions& options);
Run decodeFile(Invocation& invocation, const DecodeOptions& options);
Run encodeFile(Invocation& invocation, const DecodeOptions& options);
Run diffSnapshots(Invocation& invocation, const DiffOptions& options);

struct SetLabelOptions {
    std::string text;
    std::string store;
};

struct ClearLabelOptions {
    std::string store;
};

struct ImportLabelsOptions {
    std::string file;
    std::string store;
    std::string idColumn;
    std::string labelColumn;
    std::string encoding;
    bool dryRun = false;
};
struct AdoptOptions {
    std::string pattern;
    std::string store = "auto";
    std::int64_t first = 1;
    bool dryRun = false;
};

/// Clears it when there is no value.
struct SetIdentifierOptions {
    std::string value;
    bool hex = false;
    bool yes = false;
};

Run getLabel(Invocation& invocation);
Run setLabel(Invocation& invocation, const SetLabelOptions& options);
Run clearLabel(Invocation& invocation, const ClearLabelOptions& options);
Run importLabels(Invocation& invocation, const ImportLabelsOptions& options);
Run adoptNames(Invocation& invocation, const AdoptOptions& options);
Run getIdentifier(Invocation& invocation);
Run listIdentifierKinds(Invocation& invocation);
Run setIdentifier(Invocation& invocation, const SetIdentifierOptions& options);

struct NumberedLabel {
    std::int64_t id = 0;
};

Run listHostLabels(Invocation& invocation);
Run attachLabel(Invocation& invocation, const NumberedLabel& options);
Run forgetLabel(Invocation& invocation, const NumberedLabel& options);

struct TestAliasOptions {
    std::string alias;
    std::string lun = "0";
    std::string proxyToken;
};

struct SetAliasOptions {
    TestAliasOptions entry;
    std::string kind;
    std::map<std::string, std::string> designationParts;
    bool test = false;
    bool hold = false;
};

struct RemoveAliasesOptions {
    std::vector<std::string> aliases;
};

Run listAliases(Invocation& invocation);
Run setAlias(Invocation& invocation, const SetAliasOptions& options);
Run removeAliases(Invocation& invocation, const RemoveAliasesOptions& options);
Run testAlias(Invocation& invocation, const TestAliasOptions& options);

struct NamedSet {
    std::string name;
};

struct ApplySetOptions {
    std::string name;
    bool hold = false;
};

struct ImportSetOptions {
    std::string file;
    std::string name;
    bool force = false;
};

Run applySet(Invocation& invocation, const ApplySetOptions& options);
Run saveSet(Invocation& invocation, const NamedSet& options);
Run listSets(Invocation& invocation);
Run exportSet(Invocation& invocation, const NamedSet& options);
Run importSet(Invocation& invocation, const ImportSetOptions& options);
Run forgetSet(Invocation& invocation, const NamedSet& options);

struct RegisterOptions {
    std::string key;
    std::vector<std::string> initiators;
    bool yes = false;
};

struct UnregisterOptions {
    std::string key;
    bool yes = false;
};

Run showReservations(Invocation& invocation);
Run addRegistration(Invocation& invocation, const RegisterOptions& options);
Run removeRegistration(Invocation& invocation, const UnregisterOptions& options);

struct HistoryOptions {
    std::int64_t limit = 50;
};

struct RevertOptions {
    std::int64_t number = 0;
    bool wholeBatch = false;
    bool force = false;
};

Run listHistory(Invocation& invocation, const HistoryOptions& options);
Run revertHistory(Invocation& invocation, const RevertOptions& options);

} // namespace lunmark::cli
