#pragma once

#include "base/result.h"
#include "scsi/bytes.h"
#include "scsi/dialect.h"
#include "scsi/field_reader.h"
#include "scsi/protocol.h"

#include <map>
#include <vector>

namespace lunmark {

/// What a SCSI alias stands for, kept as on the wire so that unknown formats survive editing.
struct Designation {
    Protocol protocol = Protocol::Independent;
    std::uint8_t format = 0;
    QByteArray bytes;

    /// The null designation deletes an entry.
    [[nodiscard]] bool isNull() const { return protocol == Protocol::Independent && format == 0; }
    bool operator==(const Designation&) const = default;
};

enum class DesignationKind {
    IscsiName,
    IscsiIpv4,
    IscsiHost,
    IscsiIpv6,
    FcPort,
    FcPortChecked,
    Srp,
    SrpChecked,
    AnnexChecked,
    AnnexName,
    AnnexHinted,
    Null
};
enum class DesignationPart {
    IscsiName,
    Ipv4,
    HostName,
    Ipv6,
    TcpPort,
    IpProtocol,
    Wwpn,
    NPort,
    SrpPort,
    Gid,
    Lid,
    AnnexName
};

inline constexpr auto designationKindNames = std::to_array<Named<DesignationKind>>({
    {DesignationKind::IscsiName, "iscsi"},
    {DesignationKind::IscsiIpv4, "iscsi-ipv4"},
    {DesignationKind::IscsiHost, "iscsi-host"},
    {DesignationKind::IscsiIpv6, "iscsi-ipv6"},
    {DesignationKind::FcPort, "fc"},
    {DesignationKind::FcPortChecked, "fc-n-port"},
    {DesignationKind::Srp, "srp"},
    {DesignationKind::SrpChecked, "srp-gid"},
    {DesignationKind::AnnexChecked, "srp-10h"},
    {DesignationKind::AnnexName, "srp-20h"},
    {DesignationKind::AnnexHinted, "srp-21h"},
    {DesignationKind::Null, "null"},
});

/// A designation as people read and type it.
struct DesignationForm {
    DesignationKind kind = DesignationKind::Null;
    std::map<DesignationPart, QString> parts;
    std::map<DesignationPart, ByteRange> ranges; ///< Filled by decoding.
    bool isStored = false;                       ///< From a file, which may have names that could no longer be typed.

    [[nodiscard]] QString part(DesignationPart which) const;
};

std::vector<DesignationKind> designationKinds(Dialect dialect);
std::vector<DesignationPart> partsOf(DesignationKind kind);
QString titleOf(DesignationKind kind);

/// Moves the port of an address pasted as host:port or [address]:port into the port part.
DesignationForm withPortSplitOff(DesignationForm form);
/// The iSCSI kind that suits the address: none, IPv4, IPv6 or a host name, each with or without a port.
DesignationForm iscsiDesignationForm(const QString& name, const QString& address);

/// By protocol and format alone.
std::optional<DesignationKind> designationKindOf(const Designation& designation, Dialect dialect);
Result<Designation> encodeDesignation(const DesignationForm& typed, Dialect dialect);
/// From the fields "protocol", "format", and "hex" or else the keys of its parts.
Designation readDesignation(FieldReader& reader, Dialect dialect);
/// Nothing for a format that the dialect lacks, or bytes that do not fit it.
std::optional<DesignationForm> decodeDesignation(const Designation& designation, Dialect dialect);

QString designationTitle(const Designation& designation, Dialect dialect);
/// One printable line; unknown formats show as bytes.
QString designationText(const Designation& designation, Dialect dialect);

} // namespace lunmark
