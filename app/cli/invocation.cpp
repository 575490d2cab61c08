#include "invocation.h"

#include "base/files.h"
#include "base/limits.h"
#include "changes/describe.h"
#include "output.h"
#include "scsi/iscsi_name.h"

#include <algorithm>
#include <unistd.h>

namespace lunmark::cli {

namespace {

Result<Credentials> credentialsFrom(const std::string& file) {
    auto credentials =
        file.empty() ? Credentials{} : readFile(textOf(file), limits::smallFileBytes).and_then(Credentials::parse);
    if (!credentials)
        return credentials;
    if (file.empty())
        for (const QString& key : Credentials::keys())
            credentials->set(key, qEnvironmentVariable(("LUNMARK_" + key.toUpper()).toLatin1().constData()));
    return credentials->validate().map([&] { return *credentials; });
}

void logCommand(const LoggedCommand& command) {
    tell(command.columns().join("  "));
}

/// A dead port would otherwise give the same line for each of its paths.
void complainOfSources(const Inventory& inventory) {
    constexpr qsizetype mostRepeated = 3;
    QHash<QString, qsizetype> counts;
    for (const SourceError& each : inventory.errors())
        counts[each.error.message] += each.recorded ? 0 : 1;
    for (const SourceError& each : inventory.errors()) {
        const qsizetype count = each.recorded ? 0 : counts[each.error.message];
        if (count > mostRepeated)
            counts[each.error.message] = 0;
        if (count > 0)
            complain(each.error, count > mostRepeated ? Tr::tr("%1 and %2 more").arg(each.source.text(), num(count - 1))
                                                      : each.source.text());
    }
}

QString outcomeLine(const Outcome& outcome) {
    return changeStateTitle(outcome.state) + ": " + describe(outcome.change);
}

} // namespace

Result<std::unique_ptr<Invocation>> Invocation::create(const CommandLine& line) {
    const CommonOptions& options = line.common;
    auto invocation = std::make_unique<Invocation>();
    invocation->line_ = line;
    invocation->dialect_ = valueIn(dialectNames, textOf(options.dialect)).value_or(Dialect::Standard);
    for (const std::string& text : options.sources) {
        const auto source = Source::parse(textOf(text), invocation->dialect_);
        if (!source)
            return fail(source.error());
        invocation->sources_.push_back(*source);
    }
    const auto initiatorName =
        options.initiatorName.empty() ? QString() : validIscsiName(textOf(options.initiatorName));
    if (!initiatorName)
        return fail("--initiator-name: " + initiatorName.error().message);
    const auto credentials = credentialsFrom(options.chapFile);
    if (!credentials)
        return fail(credentials.error());
    invocation->connectionOptions_ = {std::chrono::milliseconds(qRound(options.timeoutSeconds * 1000)),
                                      options.readOnly,
                                      *initiatorName,
                                      options.queueDepth,
                                      *credentials,
                                      options.sudo};
    return invocation;
}

Run Invocation::run() {
    if (common().readOnly && line_.writes)
        co_return fail(readOnlyError());
    if (common().demo) {
        const auto demoSources = demo_.emplace().start();
        if (!demoSources)
            co_return fail(demoSources.error());
        sources_.insert(sources_.end(), demoSources->begin(), demoSources->end());
    }
    workspace_.emplace(connectionOptions_,
                       demo_ ? demo_->catalogueDirectory() : Workspace::defaultCatalogueDirectory());
    if (common().verbose)
        workspace_->logCommandsTo(logCommand);
    if (common().unlock) {
        const Access access = line_.writes ? Access::Write : Access::Read;
        const auto unlocked = co_await workspace_->unlock(access, isatty(STDIN_FILENO) != 0);
        if (!unlocked)
            co_return fail(unlocked.error());
    }
    co_return co_await line_.command(*this);
}

Task<> Invocation::reportRecovery() {
    const auto recovery = co_await workspace_->recover();
    // A catalogue that cannot be read is reported by whatever needs it next.
    if (!recovery)
        co_return;
    std::ranges::for_each(recovery->summary(), tell);
    for (const Outcomes& outcomes : {recovery->interrupted, recovery->settled})
        for (const Outcome& outcome : outcomes)
            tell("  " + outcomeLine(outcome));
}

std::vector<Source> Invocation::sourcesOrThisHost() const {
    return sources_.empty() ? std::vector(1, Source{.dialect = dialect_}) : sources_;
}

Task<InventoryPointer> Invocation::scanQuietly() {
    co_await workspace_->scan(sourcesOrThisHost());
    co_return refresh();
}

Task<InventoryPointer> Invocation::scan() {
    co_await scanQuietly();
    co_await reportScan();
    co_return inventory_;
}

Task<QString> Invocation::scanFor(QString text) {
    const QString located = co_await workspace_->scanFor(sourcesOrThisHost(), text);
    co_await reportScan();
    co_return located;
}

Task<> Invocation::reportScan() {
    co_await reportRecovery();
    refresh();
    complainOfSources(*inventory_);
    std::ranges::for_each(workspace_->siteComplaints(), tell);
    for (const SourceSummary& summary : workspace_->openSources())
        if (summary.asFound.kind == Source::Kind::Device)
            std::ranges::for_each(summary.notices, tell);
    if (selected_.empty() && !common().wwid.empty())
        tell(Tr::tr("No volume matches --wwid “%1”.").arg(textOf(common().wwid).left(200)));
}

InventoryPointer Invocation::refresh() {
    if (!common().wwid.empty())
        return refreshForSearch().inventory;
    inventory_ = workspace_->inventory();
    selected_ = inventory_->all();
    return inventory_;
}

SearchableInventory Invocation::refreshForSearch() {
    SearchableInventory seen = workspace_->searchableInventory();
    inventory_ = seen.inventory;
    selected_ = common().wwid.empty() ? inventory_->all() : seen.named(textOf(common().wwid));
    return seen;
}

void Invocation::tellWhatIsLeftOut() {
    for (const SourceSummary& summary : workspace_->openSources())
        if (summary.asFound.kind != Source::Kind::Device)
            std::ranges::for_each(summary.notices, tell);
}

ExitStatus Invocation::scanStatus() {
    if (std::ranges::all_of(inventory_->errors(), &SourceError::recorded))
        return ExitStatus::Done;
    const auto isClean = [](const SourceSummary& summary) {
        return std::ranges::all_of(summary.errors, &SourceError::recorded);
    };
    const bool gaveSomething =
        !inventory_->volumes().empty() || std::ranges::any_of(workspace_->openSources(), isClean);
    return gaveSomething ? ExitStatus::Partial : ExitStatus::Failed;
}

Task<Result<const Volume*>> Invocation::oneVolume() {
    co_await scan();
    const auto volumes = selected();
    if (volumes.empty())
        co_return fail(common().wwid.empty() ? Tr::tr("No volume was found there.")
                                             : Tr::tr("No volume with that id was found there."));
    if (volumes.size() > 1)
        co_return fail(Tr::tr("That leads to %1 volumes. Name one LUN, as in %2, or pick one with --wwid.")
                           .arg(num(volumes.size()), volumes.back()->paths.front()->source.text()));
    co_return volumes.front();
}

Task<Result<const Volume*>> Invocation::oneVolumeAsked() {
    auto volume = co_await oneVolume();
    if (!volume || !(*volume)->deviceLabel->notAsked)
        co_return volume;
    const PathKey key = (*volume)->key();
    co_await workspace_->askDevice(VolumeRef::to(**volume));
    co_await reportRecovery();
    co_return refresh()->volumeWithPath(key);
}

Task<Result<VolumeRef>> Invocation::onePath() {
    const auto volume = co_await oneVolume();
    if (!volume)
        co_return fail(volume.error());
    const auto& paths = (*volume)->paths;
    if (paths.size() > 1)
        co_return fail(Tr::tr("This belongs to one path, and the volume has %1. Name one, such as %2.")
                           .arg(num(paths.size()), paths.front()->source.text()));
    co_return VolumeRef::through(**volume, *paths.front());
}

Run Invocation::apply(std::vector<Change> changes) {
    const auto outcomes = co_await workspace_->apply(std::move(changes), Cancellation());
    if (!outcomes)
        co_return fail(outcomes.error());
    std::size_t applied = 0;
    for (const Outcome& outcome : *outcomes) {
        if (outcome.state == ChangeState::Applied) {
            printLine(outcomeLine(outcome));
            ++applied;
        } else {
            complain(outcome.error, outcomeLine(outcome));
        }
    }
    if (outcomes->size() > 1)
        printLine(summarise(*outcomes));
    if (applied == outcomes->size())
        co_return ExitStatus::Done;
    co_return applied == 0 ? ExitStatus::Failed : ExitStatus::Partial;
}

} // namespace lunmark::cli
