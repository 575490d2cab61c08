#pragma once

#include "base/process_lock.h"
#include "catalogue/change.h"
#include "catalogue/database.h"
#include "identity/volume_set.h"

#include <QDateTime>

namespace lunmark {

enum class ChangeState {
    Planned,
    Writing, ///< The write may be on its way.
    Applied,
    NotApplied,
    Unknown,
};

inline constexpr auto changeStateNames = std::to_array<Named<ChangeState>>({{ChangeState::Planned, "planned"},
                                                                            {ChangeState::Writing, "writing"},
                                                                            {ChangeState::Applied, "applied"},
                                                                            {ChangeState::NotApplied, "not-applied"},
                                                                            {ChangeState::Unknown, "unknown"}});

enum class EntryId : qint64 {};
enum class BatchId : qint64 {};

struct JournalEntry {
    EntryId id{};
    BatchId batch{};
    QDateTime time;
    QString user;
    QString host;
    Change change;
    ChangeState state = ChangeState::Planned;
    QString message;
};

/// What a later run needs in order to settle a write that got no answer.
struct SentWrite {
    QString nexus;            ///< Empty in format 1.
    Moment inKernelUntil;     ///< A later run cannot see whether the kernel still has the command.
    qint64 registrations = 0; ///< How many had the key before a registration was changed.
    QString
        registrant; ///< The iSCSI name that this count is limited to. Empty where registrations cannot be told apart.
};

/// Changes applied together. An open batch whose lock is free was interrupted.
struct Batch {
    BatchId id{};
    std::vector<EntryId> entries;
    ProcessLock lock;
};

struct JournalQuery {
    std::optional<EntryId> entry;
    std::optional<BatchId> batch;
    std::optional<VolumeSet> volumes;
    qsizetype limit = -1;
};

/// Who changed what and when, written before each change is made.
class Journal {
public:
    explicit Journal(Database& database) : database_(database) {}

    Result<Batch> begin(const std::vector<Change>& changes);
    /// Adds a change that came with another, and is made in the same transaction.
    Result<> addPart(BatchId batch, EntryId whole, const Change& change, const QString& message);
    /// Records the value that is about to be replaced.
    Result<> markWriting(EntryId entry, const QByteArray& before, const std::optional<SentWrite>& sent = {});
    /// An unknown outcome stays among the `unsettled`.
    Result<> settle(EntryId entry, ChangeState state, const QString& message);
    /// For an outcome that is unknown, and that no further look can tell.
    Result<> leaveUnknown(EntryId entry, const QString& message);
    /// What is still planned becomes "not applied".
    Result<> close(BatchId batch, const QString& whyNotStarted);

    /// Newest first.
    Result<std::vector<JournalEntry>> entries(const JournalQuery& query);
    /// The entries that were added as parts of this one.
    Result<std::vector<JournalEntry>> partsOf(EntryId whole);
    /// This host's writes of unknown outcome, in batches that have ended. Oldest first.
    Result<std::vector<std::pair<JournalEntry, SentWrite>>> unsettled();
    /// Takes over the batches that no running program owns.
    Result<std::vector<Batch>> claimInterrupted();

private:
    Result<EntryId> add(BatchId batch, const Change& change);

    Database& database_;
};

} // namespace lunmark
