#include "scsi/designation.h"

#include "base/text.h"
#include "scsi/designation_parts.h"
#include "scsi/srp_annex.h"

#include <QRegularExpression>

#include <algorithm>

namespace lunmark {

namespace {

/// A part, and what comes between it and the one before.
struct Slot {
    DesignationPart part;
    bool aligned = false;
    qsizetype reservedBefore = 0;

    [[nodiscard]] qsizetype startAfter(qsizetype previousEnd) const {
        return (aligned ? roundUpTo4(previousEnd) : previousEnd) + reservedBefore;
    }
};

struct Layout {
    DesignationKind kind;
    Protocol protocol;
    std::uint8_t format;
    const char* title;
    std::vector<Slot> slots;

    [[nodiscard]] bool existsIn(Dialect dialect) const { return dialect == Dialect::Proposal || format < 0x10; }
};

const std::vector<Layout>& layouts() {
    using Kind = DesignationKind;
    using enum DesignationPart;
    constexpr Slot port{TcpPort, true, 2};
    constexpr Slot ipProtocol{IpProtocol, true, 2};
    static const std::vector<Layout> table{
        {Kind::IscsiName, Protocol::Iscsi, 0x00, QT_TRANSLATE_NOOP("Lunmark", "iSCSI name"), {{IscsiName}}},
        {Kind::IscsiIpv4,
         Protocol::Iscsi,
         0x01,
         QT_TRANSLATE_NOOP("Lunmark", "iSCSI name with IPv4 address"),
         {{IscsiName}, {Ipv4, true}, port, ipProtocol}},
        {Kind::IscsiHost,
         Protocol::Iscsi,
         0x02,
         QT_TRANSLATE_NOOP("Lunmark", "iSCSI name with host name"),
         {{IscsiName}, {HostName}, port, ipProtocol}},
        {Kind::IscsiIpv6,
         Protocol::Iscsi,
         0x03,
         QT_TRANSLATE_NOOP("Lunmark", "iSCSI name with IPv6 address"),
         {{IscsiName}, {Ipv6, true}, port, ipProtocol}},
        {Kind::FcPort, Protocol::FibreChannel, 0x00, QT_TRANSLATE_NOOP("Lunmark", "FC port name"), {{Wwpn}}},
        {Kind::FcPortChecked,
         Protocol::FibreChannel,
         0x01,
         QT_TRANSLATE_NOOP("Lunmark", "FC port name with N_Port"),
         {{Wwpn}, {NPort, false, 1}}},
        {Kind::Srp, Protocol::Srp, 0x00, QT_TRANSLATE_NOOP("Lunmark", "SRP target port"), {{SrpPort}}},
        {Kind::SrpChecked,
         Protocol::Srp,
         0x01,
         QT_TRANSLATE_NOOP("Lunmark", "SRP target port with GID"),
         {{Gid}, {SrpPort}}},
        {Kind::AnnexChecked,
         Protocol::Srp,
         0x10,
         QT_TRANSLATE_NOOP("Lunmark", "SRP LID and GID, name checked (10h)"),
         {{Lid}, {Gid}, {AnnexName}}},
        {Kind::AnnexName, Protocol::Srp, 0x20, QT_TRANSLATE_NOOP("Lunmark", "SRP port name (20h)"), {{AnnexName}}},
        {Kind::AnnexHinted,
         Protocol::Srp,
         0x21,
         QT_TRANSLATE_NOOP("Lunmark", "SRP port name with suggested LID and GID (21h)"),
         {{AnnexName}, {Lid}, {Gid}}},
        {Kind::Null, Protocol::Independent, 0x00, QT_TRANSLATE_NOOP("Lunmark", "Null (deletes the entry)"), {}},
    };
    return table;
}

const Layout& layoutOf(DesignationKind kind) {
    return *std::ranges::find(layouts(), kind, &Layout::kind);
}

std::pair<QString, QString> splitHostAndPort(const QString& address) {
    static const QRegularExpression withPort(R"(\A(?|\[([^\]]*)\](?::(\d+))?|([^:]+):(\d+))(?:,\d+)?\z)");
    const auto match = withPort.match(address.trimmed());
    return match.hasMatch() ? std::pair(match.captured(1), match.captured(2)) : std::pair(address.trimmed(), QString());
}

} // namespace

QString DesignationForm::part(DesignationPart which) const {
    const auto found = parts.find(which);
    return found == parts.end() ? QString() : found->second;
}

std::vector<DesignationKind> designationKinds(Dialect dialect) {
    std::vector<DesignationKind> kinds;
    for (const Layout& layout : layouts())
        if (layout.existsIn(dialect))
            kinds.push_back(layout.kind);
    return kinds;
}

std::vector<DesignationPart> partsOf(DesignationKind kind) {
    std::vector<DesignationPart> parts;
    for (const Slot& slot : layoutOf(kind).slots)
        parts.push_back(slot.part);
    return parts;
}

QString titleOf(DesignationKind kind) {
    return Tr::tr(layoutOf(kind).title);
}

DesignationForm withPortSplitOff(DesignationForm form) {
    for (const DesignationPart part : partsOf(form.kind)) {
        if (keyOf(part) != "address")
            continue;
        const auto [host, port] = splitHostAndPort(form.part(part));
        form.parts[part] = host;
        if (!port.isEmpty())
            form.parts[DesignationPart::TcpPort] = port;
    }
    return form;
}

DesignationForm iscsiDesignationForm(const QString& name, const QString& address) {
    static const QRegularExpression digitsAndDots(R"(\A[\d.]+\z)");
    DesignationForm form{DesignationKind::IscsiName, {{DesignationPart::IscsiName, name}}};
    const QString host = splitHostAndPort(address).first;
    if (host.isEmpty())
        return form;
    if (host.contains(':'))
        form.kind = DesignationKind::IscsiIpv6;
    else
        form.kind = digitsAndDots.match(host).hasMatch() ? DesignationKind::IscsiIpv4 : DesignationKind::IscsiHost;
    form.parts[partsOf(form.kind).at(1)] = address;
    return withPortSplitOff(form);
}

Result<Designation> encodeDesignation(const DesignationForm& typed, Dialect dialect) {
    const DesignationForm form = withPortSplitOff(typed);
    const Layout& layout = layoutOf(form.kind);
    if (!layout.existsIn(dialect))
        return fail(Tr::tr("“%1” exists only in the proposal dialect.").arg(titleOf(form.kind)));
    QByteArray bytes;
    for (const Slot& slot : layout.slots) {
        const bool isUnchecked = form.isStored && slot.part == DesignationPart::AnnexName;
        const auto encoded = isUnchecked ? encodeAnnexName(form.part(slot.part).trimmed())
                                         : encodePart(slot.part, form.part(slot.part), dialect);
        if (!encoded)
            return fail(titleOf(slot.part) + ": " + encoded.error().message);
        bytes = bytes.leftJustified(slot.startAfter(bytes.size()), '\0') + *encoded;
    }
    return Designation{layout.protocol, layout.format, paddedTo4(bytes)};
}

Designation readDesignation(FieldReader& reader, Dialect dialect) {
    for (const char* key : {"protocol", "format"})
        if (!reader.has(key))
            reader.refuse(key, Tr::tr("This is required."));
    Designation designation{static_cast<Protocol>(reader.number("protocol", 8)),
                            static_cast<std::uint8_t>(reader.number("format", 8))};
    const auto kind = designationKindOf(designation, dialect);
    if (!kind || reader.has("hex")) {
        designation.bytes = reader.hex("hex");
        if (!reader.has("hex") || designation.bytes.size() % 4 != 0 || designation.bytes.size() > 0xfffc)
            reader.refuse("hex", Tr::tr("It must hold the designation, in a multiple of 4 bytes."));
        return designation;
    }
    DesignationForm form{.kind = *kind, .isStored = true};
    for (const DesignationPart part : partsOf(*kind))
        form.parts[part] = reader.text(keyOf(part));
    return reader.take(titleOf(*kind), encodeDesignation(form, dialect));
}

std::optional<DesignationKind> designationKindOf(const Designation& designation, Dialect dialect) {
    for (const Layout& layout : layouts())
        if (layout.protocol == designation.protocol && layout.format == designation.format && layout.existsIn(dialect))
            return layout.kind;
    return std::nullopt;
}

std::optional<DesignationForm> decodeDesignation(const Designation& designation, Dialect dialect) {
    const auto kind = designationKindOf(designation, dialect);
    if (!kind)
        return std::nullopt;
    DesignationForm form{*kind};
    qsizetype end = 0;
    for (const Slot& slot : layoutOf(*kind).slots) {
        const qsizetype start = slot.startAfter(end);
        const auto length = partLength(slot.part, designation.bytes.mid(start));
        if (!length)
            return std::nullopt;
        form.parts[slot.part] = decodePart(slot.part, designation.bytes.mid(start, *length));
        form.ranges[slot.part] = {start, *length};
        end = start + *length;
    }
    return isAllZero(designation.bytes.mid(end)) ? std::optional(form) : std::nullopt;
}

QString designationTitle(const Designation& designation, Dialect dialect) {
    const auto form = decodeDesignation(designation, dialect);
    return form ? titleOf(form->kind)
                : Tr::tr("%1, format %2 (bytes)").arg(protocolName(designation.protocol), hexCode(designation.format));
}

QString designationText(const Designation& designation, Dialect dialect) {
    const auto form = decodeDesignation(designation, dialect);
    if (!form)
        return hexOf(designation.bytes, ' ');
    QString text;
    for (const DesignationPart part : partsOf(form->kind)) {
        const QString value = part == DesignationPart::Ipv6 ? '[' + form->part(part) + ']' : form->part(part);
        if (part == DesignationPart::TcpPort)
            text += ':' + value;
        else if (part != DesignationPart::IpProtocol || value != defaultOf(part))
            text += (text.isEmpty() ? "" : ", ") + value;
    }
    return text;
}

} // namespace lunmark
