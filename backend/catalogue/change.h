#pragma once

#include "inventory/volume_ref.h"

namespace lunmark {

enum class ChangeKind { DeviceLabel, HostLabel, DeviceIdentifier, Aliases, Registration };

inline constexpr auto changeKindNames =
    std::to_array<Named<ChangeKind>>({{ChangeKind::DeviceLabel, "device-label"},
                                      {ChangeKind::HostLabel, "host-label"},
                                      {ChangeKind::DeviceIdentifier, "device-identifier"},
                                      {ChangeKind::Aliases, "aliases"},
                                      {ChangeKind::Registration, "registration"}});

/// Which of the catalogue's labels a change of kind `HostLabel` concerns. By default, all that fit its volume.
struct LabelScope {
    std::optional<HostLabelId> only;
    std::vector<HostLabelId> merelyOffered; ///< These may be another volume's, and are left alone.
    std::optional<HostLabelId> attached;    ///< The label that moves to this volume.
};

/// One value of one volume, as the admin saw it and wants it. Immutable, and cheap to copy.
class Change {
public:
    Change(ChangeKind kind, VolumeRef volume, QByteArray before, QByteArray after, LabelScope scope = {})
        : kind_(kind), volume_(std::make_shared<const VolumeRef>(std::move(volume))), before_(std::move(before)),
          after_(std::move(after)), scope_(std::move(scope)) {}

    [[nodiscard]] ChangeKind kind() const { return kind_; }
    [[nodiscard]] const VolumeRef& volume() const { return *volume_; }
    [[nodiscard]] const QByteArray& before() const { return before_; }
    [[nodiscard]] const QByteArray& after() const { return after_; }
    [[nodiscard]] const LabelScope& scope() const { return scope_; }
    [[nodiscard]] bool changesNothing() const { return before_ == after_ && !scope_.attached; }
    /// Whether it goes ahead even if `before` is out of date.
    [[nodiscard]] bool overwrites() const { return overwrites_; }
    /// Whether the label is stored on this host if the device refuses it.
    [[nodiscard]] bool fallsBackToHost() const { return fallsBackToHost_; }

    /// Whether both give one volume the same value.
    [[nodiscard]] bool asksTheSameAs(const Change& other) const;

    /// The same change, from a value that was found since.
    [[nodiscard]] Change startingFrom(const QByteArray& found) const;
    /// The same change of the same volume, to be sent over other paths.
    [[nodiscard]] Change through(std::vector<Location> locations) const;
    [[nodiscard]] Change overwriting() const;
    [[nodiscard]] Change fallingBackToHost() const;

private:
    ChangeKind kind_;
    std::shared_ptr<const VolumeRef> volume_;
    QByteArray before_;
    QByteArray after_;
    LabelScope scope_;
    bool overwrites_ = false;
    bool fallsBackToHost_ = false;
};

} // namespace lunmark
