#pragma once

#include "command.h"
#include "output.h"
#include "workspace/demo.h"
#include "workspace/workspace.h"

namespace lunmark::cli {

inline QString textOf(const std::string& argument) {
    return QString::fromStdString(argument);
}

inline StoreChoice storeChoiceNamed(const std::string& name) {
    return valueIn(storeChoiceNames, textOf(name)).value_or(StoreChoice::Device);
}

inline Result<ExitStatus> doneIf(const Result<>& result) {
    return result.map([] { return ExitStatus::Done; });
}

/// A device that lacks the command says so, which is no failure.
template <typename T>
Result<ExitStatus> statusOfReading(const Result<T>& reading) {
    if (!reading && reading.error().kind != ErrorKind::Unsupported)
        return fail(reading.error());
    if (!reading)
        tell(reading.error().message);
    return ExitStatus::Done;
}

/// One run of the command line: its options, and the steps that commands share.
class Invocation {
public:
    /// Fails for options that make no sense.
    static Result<std::unique_ptr<Invocation>> create(const CommandLine& line);

    /// Starts the demo and the helper, as asked for, and runs the command.
    Run run();

    [[nodiscard]] const CommonOptions& common() const { return line_.common; }
    [[nodiscard]] Dialect dialect() const { return dialect_; }
    [[nodiscard]] Workspace& workspace() { return *workspace_; }
    [[nodiscard]] bool hasSources() const { return !sources_.empty(); }
    void setSources(std::vector<Source> sources) { sources_ = std::move(sources); }

    /// Says what became of the changes that earlier runs left open.
    Task<> reportRecovery();
    /// Scans the sources, or else this host, and prints what failed.
    Task<InventoryPointer> scan();
    /// The same, as `Workspace::scanFor`.
    Task<QString> scanFor(QString text);
    /// Scans without a word.
    Task<InventoryPointer> scanQuietly();
    /// Takes in what the workspace has learnt since, which ends the life of earlier volumes.
    InventoryPointer refresh();
    SearchableInventory refreshForSearch();
    /// Names the disks that a host's listing lacks.
    void tellWhatIsLeftOut();
    /// All volumes, or those that --wwid picks.
    [[nodiscard]] const Volumes& selected() const { return selected_; }
    /// Scans, and insists on exactly one volume.
    Task<Result<const Volume*>> oneVolume();
    /// The same, and reads its label even where a scan would leave the device alone.
    Task<Result<const Volume*>> oneVolumeAsked();
    /// Scans, and insists on exactly one path.
    Task<Result<VolumeRef>> onePath();
    /// By the errors of the scan.
    [[nodiscard]] ExitStatus scanStatus();
    /// Applies the changes and prints each outcome.
    Run apply(std::vector<Change> changes);

private:
    Task<> reportScan();
    [[nodiscard]] std::vector<Source> sourcesOrThisHost() const;

    CommandLine line_;
    Dialect dialect_ = Dialect::Standard;
    ConnectionOptions connectionOptions_;
    std::vector<Source> sources_;
    std::optional<Demo> demo_;
    std::optional<Workspace> workspace_;
    InventoryPointer inventory_;
    Volumes selected_;
};

} // namespace lunmark::cli
