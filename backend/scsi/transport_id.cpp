#include "scsi/transport_id.h"

#include "base/text.h"
#include "scsi/designation_parts.h"
#include "scsi/iscsi_name.h"

#include <algorithm>

namespace lunmark {

namespace {

constexpr unsigned iscsiPortFormat = 0x40;
constexpr std::uint8_t annexSrpType = 0x02;
constexpr qsizetype annexSrpBytes = 263;
constexpr auto isidMarker = ",i,0x";

struct FixedTransportId {
    const char* prefix;
    Protocol protocol;
    ByteRange address;
};

constexpr auto fixedTransportIds = std::to_array<FixedTransportId>({
    {"fcp", Protocol::FibreChannel, {8, 8}},
    {"sbp", Protocol::Sbp, {8, 8}},
    {"srp", Protocol::Srp, {8, 16}},
    {"sas", Protocol::Sas, {4, 8}},
    {"sop", Protocol::Sop, {2, 2}},
});

/// The annex's type code is SSA's published one, so only the length tells them apart.
bool isAnnexSrp(const QByteArray& bytes) {
    return byteAt(bytes, 0) == annexSrpType && bytes.size() >= annexSrpBytes;
}

Result<TransportId> parseIscsiTransportId(const QString& text) {
    const bool hasIsid = text.contains(isidMarker);
    if (const auto name = validIscsiName(text.section(isidMarker, 0, 0)); !name)
        return fail(name.error());
    if (const QString isid = text.section(isidMarker, 1); hasIsid && (isid.size() != 12 || !parseFixedHex(isid, 6)))
        return fail(Tr::tr("The ISID after ,i,0x takes 12 hex digits."));
    const QByteArray body = paddedTo4(text.toUtf8() + '\0').leftJustified(minimumTransportIdBytes - 4, '\0');
    return TransportId(bigEndian(static_cast<unsigned>(Protocol::Iscsi) | (hasIsid ? iscsiPortFormat : 0U), 1) +
                       bigEndian(body.size(), 3) + body);
}

Result<TransportId> parseSpiTransportId(const QString& numbers) {
    const auto address = parseNumber(numbers.section(',', 0, 0), 0xffff);
    const auto port = parseNumber(numbers.section(',', 1), 0xffff);
    if (!address || !port)
        return fail(Tr::tr("Write a parallel SCSI initiator as spi,ADDRESS,RELATIVE-PORT."));
    return TransportId(bigEndian(Protocol::ParallelScsi, 1) + bigEndian(*address, 3) + bigEndian(*port, 4) + zeros(16));
}

} // namespace

Result<TransportId> TransportId::parse(const QString& text, Dialect dialect) {
    const QString prefix = text.section(',', 0, 0).trimmed().toLower();
    const QString rest = text.section(',', 1).trimmed();
    if (prefix.contains('.'))
        return parseIscsiTransportId(text.trimmed());
    if (prefix == "spi")
        return parseSpiTransportId(rest);
    if (prefix == "srp" && dialect == Dialect::Proposal)
        return encodeAnnexName(rest).map([](const QByteArray& name) {
            return TransportId(paddedTo4(bigEndian(annexSrpType, 1) + zeros(7) + name));
        });
    for (const FixedTransportId& form : fixedTransportIds) {
        if (prefix != form.prefix)
            continue;
        return parseFixedHex(rest, form.address.length).map([&](const QByteArray& address) {
            return TransportId((bigEndian(form.protocol, 1) + zeros(form.address.offset - 1) + address)
                                   .leftJustified(minimumTransportIdBytes, '\0'));
        });
    }
    return fail(Tr::tr("Give an iSCSI name, or fcp, sas, srp, sbp or spi, a comma and the port's address."));
}

qsizetype TransportId::lengthAt(const QByteArray& bytes) {
    return static_cast<Protocol>(byteAt(bytes, 0) & 0x0fU) == Protocol::Iscsi ? 4 + read16(bytes, 2)
                                                                              : minimumTransportIdBytes;
}

Protocol TransportId::protocol() const {
    if (bytes_.isEmpty())
        return Protocol::None;
    return isAnnexSrp(bytes_) ? Protocol::Srp : static_cast<Protocol>(byteAt(bytes_, 0) & 0x0fU);
}

QString TransportId::toString() const {
    if (isAnnexSrp(bytes_))
        return "srp," + printableBytes(untilNul(bytes_.mid(8, annexSrpBytes - 8)));
    if (protocol() == Protocol::Iscsi)
        return printableBytes(untilNul(bytes_.mid(4, read16(bytes_, 2))));
    if (protocol() == Protocol::ParallelScsi)
        return QString("spi,%1,%2").arg(num(read16(bytes_, 2)), num(read16(bytes_, 6)));
    const auto* form = std::ranges::find(fixedTransportIds, protocol(), &FixedTransportId::protocol);
    if (form == fixedTransportIds.end() || bytes_.size() < form->address.end())
        return hexOf(bytes_);
    return form->prefix + (',' + hexOf(bytes_.mid(form->address.offset, form->address.length)));
}

bool TransportId::covers(const TransportId& port) const {
    const QString own = toString().toLower();
    const QString other = port.toString().toLower();
    return own == other || (protocol() == Protocol::Iscsi && other.startsWith(own + isidMarker));
}

} // namespace lunmark
