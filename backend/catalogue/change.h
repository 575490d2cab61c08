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

/// One value of one volume, as the admin saw it and wants it. Immutable.
class Change {
public:
    Change(ChangeKind kind, VolumeRef volume, QByteArray before, QByteArray after)
        : kind_(kind), volume_(std::move(volume)), before_(std::move(before)), after_(std::move(after)) {}

    [[nodiscard]] ChangeKind kind() const { return kind_; }
    [[nodiscard]] const VolumeRef& volume() const { return volume_; }
    [[nodiscard]] const QByteArray& before() const { return before_; }
    [[nodiscard]] const QByteArray& after() const { return after_; }
    [[nodiscard]] bool changesNothing() const { return before_ == after_; }
    /// Whether it goes ahead even if `before` is out of date.
    [[nodiscard]] bool overwrites() const { return overwrites_; }
    /// Whether the label is stored on this host if the device refuses it.
    [[nodiscard]] bool fallsBackToHost() const { return fallsBackToHost_; }

    /// The same change, from a value that was found since.
    [[nodiscard]] Change startingFrom(const QByteArray& found) const;
    [[nodiscard]] Change overwriting() const;
    [[nodiscard]] Change fallingBackToHost() const;

private:
    ChangeKind kind_;
    VolumeRef volume_;
    QByteArray before_;
    QByteArray after_;
    bool overwrites_ = false;
    bool fallsBackToHost_ = false;
};

} // namespace lunmark
