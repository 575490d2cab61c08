#pragma once

#include "base/typed_text.h"
#include "identity/place.h"
#include "scsi/dialect.h"
#include "transport/address.h"

namespace lunmark {

/// A SOURCE as text. One from a file or the catalogue need not parse.
using SourceName = TypedText<struct SourceNameMeaning>;

/// Where to look.
struct Source {
    enum class Kind { ThisHost, Device, Iscsi, Sysfs, Bundle, Snapshot, Ssh };

    Kind kind = Kind::ThisHost;
    QString file;                          ///< The node, name, directory or snapshot. Empty for a whole ssh host.
    std::optional<ScsiAddress> scsiDevice; ///< One device of a sysfs tree, or empty for all.
    QString nvmeDisk;                      ///< The same, for a namespace.
    Portal portal;
    QString target;         ///< Empty to discover.
    std::optional<Lun> lun; ///< Empty for all.
    Dialect dialect = Dialect::Standard;
    SshHost ssh;
    QString givenName; ///< For the window. It is no part of what the source is.

    /// Any file passes for a snapshot here. Only the scan looks at what it is.
    static Result<Source> parse(const QString& text, Dialect dialect = Dialect::Standard);
    /// In the form that `parse` takes.
    [[nodiscard]] QString toString() const;
    [[nodiscard]] SourceName name() const { return SourceName(toString()); }
    /// Short and printable, for the window.
    [[nodiscard]] QString title() const;
    /// Whether it is some files of a host, which may lack what the host itself would tell.
    [[nodiscard]] bool isCopy() const { return kind == Kind::Sysfs || kind == Kind::Bundle; }
    /// Whether it names only some of a host's devices.
    [[nodiscard]] bool isPartOfAHost() const;
    [[nodiscard]] bool isLocal() const { return kind == Kind::ThisHost || kind == Kind::Device; }
};

struct SourceError {
    SourceName source;
    Error error;
    bool recorded = false; ///< Found in a snapshot or on a host, and no failure of this run.
};

} // namespace lunmark
