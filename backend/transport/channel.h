#pragma once

#include "base/cancellation.h"
#include "scsi/dialect.h"
#include "transport/address.h"
#include "transport/transport.h"

namespace lunmark {

/// Something done to a target that is not a SCSI command.
struct LoggedStep {
    QString name;
    QString parameters;
    QString outcome;
};

/// Turned into text only when someone looks.
struct LoggedCommand {
    qint64 epochMilliseconds = 0;
    std::chrono::microseconds duration{};
    PathAddress address;
    QByteArray cdb;
    Reply reply;                    ///< Without its data.
    std::optional<LoggedStep> step; ///< In place of the LUN, the CDB and the reply.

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
    /// Names the nexus, once a command has been answered. Keep it with a write whose outcome is unknown.
    [[nodiscard]] QString nexusName() const { return transport_ ? transport_->nexus().name : QString(); }
    /// After a command has failed: whether that was for want of a login.
    [[nodiscard]] bool couldNotLogIn() const { return address_.isIscsi() && nexusName().isEmpty(); }
    /// Whether the last command was answered, and nothing abandoned earlier on the nexus of that name could take effect
    /// after it. A login with the same ISID ends an iSCSI nexus's commands. For a device node, the kernel has returned
    /// all of this run's commands and reached the device again; it does not tell of those that another run left.
    [[nodiscard]] bool supersedesCommandsOn(const QString& earlierNexus) const;
    /// The same, where the earlier nexus was not noted, and is taken to be the usual one for this address.
    [[nodiscard]] bool supersedesEarlierCommands() const;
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
    bool lastAnswerIsFinal_ = false;
};

/// Whether the device did not run the command, and may if asked again.
bool invitesRetry(const Reply& reply);
Error readOnlyError();

} // namespace lunmark
