#pragma once

#include "identity/evidence.h"
#include "inventory/path.h"
#include "scsi/array_facts.h"

#include <map>

namespace lunmark {

enum class LabelStore { Device, Host };

inline constexpr auto labelStoreNames =
    std::to_array<Named<LabelStore>>({{LabelStore::Device, "device"}, {LabelStore::Host, "host"}});

struct ShownLabel {
    LabelState state = LabelState::Unreadable;
    LabelStore store = LabelStore::Device;
    QByteArray text;
    bool notAsked = false;
    bool recorded = false; ///< As a snapshot has it, and not from the device or the catalogue.
    QString file;          ///< Set for one from a team's label file.

    /// The text, or why there is none. Printable.
    [[nodiscard]] QString describe() const;
};

enum class HostLabelId : qint64 {};

/// A host label that may be this volume's, and is not shown as its label.
struct LabelOffer {
    HostLabelId id{};
    QByteArray text;
    QString doubt; ///< A clause.
};

enum class IdQuality {
    Strong,
    Weak,
    None,
    Repeated, ///< One target port shows the id at several LUNs, so it identifies nothing.
};

/// One logical unit with all its paths.
struct Volume {
    std::vector<PathPointer> paths;
    /// The kernel's other paths to it, where the sources name only some. They are counted, and sent nothing.
    std::vector<PathPointer> unnamedPaths;
    std::size_t workingPaths = 0; ///< Of both kinds.
    Evidence evidence;            ///< Also from paths that no source names.
    IdQuality idQuality = IdQuality::None;
    Identity identity; ///< Of the path that tells most, with gaps filled from the others.
    QString wwid;
    Shared<ArrayFacts> array;
    Shared<LabelReading> deviceLabel;
    bool deviceLabelIsRecorded = false;
    QByteArray hostLabel; ///< From the catalogue.
    std::optional<HostLabelId> hostLabelId;
    QByteArray siteLabel;  ///< From a team's label file,
    QString siteLabelFile; ///< which is this one.
    QByteArray recordedHostLabel;
    std::vector<LabelOffer> offers;
    bool hasTwin = false;       ///< Another volume has the same id.
    bool onlyInRecords = false; ///< Live sources are open too, and none of them shows it.
    Findings findings;

    static Volume from(std::vector<PathPointer> paths, bool idRepeats);

    [[nodiscard]] bool isIdentified() const { return idQuality <= IdQuality::Weak; }
    /// An array's controller or a well-known logical unit, which stands beside the volumes and holds no data.
    [[nodiscard]] bool isController() const;
    /// Whether all its paths are from snapshots or copies of sysfs.
    [[nodiscard]] bool isRecorded() const;
    /// Whether a host label would find this volume again, and no other.
    [[nodiscard]] bool canBeKnownAgain() const { return isIdentified() && evidence.lookalike != Lookalike::Identical; }
    /// The device's label comes first, unless the device does not let it be changed.
    [[nodiscard]] bool showsDeviceLabel() const {
        return deviceLabel->state == LabelState::Set && deviceLabel->writable;
    }
    [[nodiscard]] ShownLabel label() const;
    /// The user's own, else the team's, else a snapshot's.
    [[nodiscard]] const QByteArray& labelOffTheDevice() const;
    /// Whether it may have a label that could not be read. A copy of sysfs was never expected to tell.
    [[nodiscard]] bool hasUnreadLabel() const;
    /// The label, else the WWID, else a path. Printable.
    [[nodiscard]] QString title() const;
    /// Why these paths are one volume.
    [[nodiscard]] QString whyOneVolume() const;
    /// Multipath maps, else device names, else targets and LUNs. Printable.
    [[nodiscard]] QStringList deviceNames() const;
    /// The end of its iSCSI target's or NVMe subsystem's name, else its target port. Printable.
    [[nodiscard]] QString targetName() const;
    [[nodiscard]] QStringList users() const;
    /// The unnamed ones too.
    [[nodiscard]] std::vector<PathPointer> allPaths() const;
    /// Those that are devices of a kernel, the unnamed ones too.
    [[nodiscard]] std::map<QString, std::vector<PathPointer>> pathsByHost() const;
    [[nodiscard]] std::size_t pathCount() const { return paths.size() + unnamedPaths.size(); }
    [[nodiscard]] std::optional<Severity> worstSeverity() const;
    [[nodiscard]] const PathKey& key() const { return paths.front()->key; }
};

} // namespace lunmark
