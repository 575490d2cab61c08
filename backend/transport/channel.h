#pragma once

#include "base/cancellation.h"
#include "scsi/dialect.h"
#include "transport/address.h"
#include "transport/transport.h"

namespace lunmark {

/// Turned into text only when someone looks.
struct LoggedCommand {
    qint64 epochMilliseconds = 0;
    std::chrono::microseconds duration{};
    PathAddress address;
    QByteArray cdb;
    Reply reply; ///< Without its data.

    /// Time, path, command, CDB, milliseconds and outcome.
    [[nodiscard]] QStringList columns() const;
};

/// What all channels share.
struct ChannelRules {
    bool readOnly = false;
    std::function<void(const LoggedCommand&)> onCommand;
    std::function<void(const PathAddress&, Sense)> onAttention;
};

/// The way to one logical unit over one nexus. It never moves to a new session, so what was read through it
/// still holds for the next command, unless the device says otherwise.
class Channel {
public:
    Channel(std::shared_ptr<Transport> transport, PathAddress address, Dialect dialect, Cancellation cancellation,
            std::shared_ptr<const ChannelRules> rules);

    /// Refuses unlisted commands, and writes when read-only. Backs off while the device is busy, and asks again
    /// after a unit attention. A write is sent once: the caller must look at the volume again before another try.
    Task<Reply> send(Command command);
    /// Sends a read, and again with a larger allocation if `fullSize` says that the reply did not fit.
    Task<Reply> readWhole(std::function<Command(qsizetype)> command, qsizetype firstAllocation,
                          qsizetype (*fullSize)(const QByteArray&));

    /// A channel to another LUN of the same session.
    [[nodiscard]] Channel forLun(Lun lun) const;
    [[nodiscard]] const PathAddress& address() const { return address_; }
    [[nodiscard]] Dialect dialect() const { return dialect_; }
    /// How often the device has said that identity, LUNs or inquiry data changed.
    [[nodiscard]] int identityChanges() const { return identityChanges_; }
    /// Waits before retry number `attempt`, longer each time.
    [[nodiscard]] Task<> backOff(int attempt) const;

private:
    Task<Reply> sendOnce(Command command);

    std::shared_ptr<Transport> transport_;
    PathAddress address_;
    Dialect dialect_;
    Cancellation cancellation_;
    std::shared_ptr<const ChannelRules> rules_;
    int identityChanges_ = 0;
};

/// Whether the device did not run the command, and may if asked again.
bool invitesRetry(const Reply& reply);
Error readOnlyError();

} // namespace lunmark
