#include "scsi/transport_id.h"

#include "base/text.h"
#include "scsi/designation_parts.h"
#include "scsi/iscsi_name.h"
#include "scsi/srp_annex.h"

#include <QRegularExpression>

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

/// istgt gives its initiators' names without a header.
bool isBareIscsiName(const QByteArray& bytes) {
    return bytes.startsWith("iqn.") || bytes.startsWith("eui.") || bytes.startsWith("naa.");
}

/// Devices compare all twelve digits.
QString withWholeIsid(const QString& port) {
    const QString isid = port.section(isidMarker, 1);
    return isid.isEmpty() ? port : port.section(isidMarker, 0, 0) + isidMarker + isid.rightJustified(12, '0');
}

Result<TransportId> parseIscsiTransportId(const QString& text) {
    static const QRegularExpression isidForm(R"(\A(?!0+\z)[0-9A-Fa-f]{1,12}\z)");
    if (const auto name = validIscsiName(text.section(isidMarker, 0, 0)); !name)
        return fail(name.error());
    if (text.contains(isidMarker) && !isidForm.match(text.section(isidMarker, 1)).hasMatch())
        return fail(Tr::tr("The ISID after ,i,0x takes up to 12 hex digits, and is not zero."));
    return TransportId::ofIscsi(withWholeIsid(text));
}

TransportId annexTransportId(const QByteArray& name) {
    return TransportId(paddedTo4(bigEndian(annexSrpType, 1) + zeros(7) + name));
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
        return validAnnexName(rest).and_then(encodeAnnexName).map(annexTransportId);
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

TransportId TransportId::ofIscsi(const QString& text) {
    const QByteArray body = paddedTo4(text.toUtf8() + '\0').leftJustified(minimumTransportIdBytes - 4, '\0');
    const unsigned format = text.contains(isidMarker) ? iscsiPortFormat : 0U;
    return TransportId(bigEndian(static_cast<unsigned>(Protocol::Iscsi) | format, 1) + bigEndian(body.size(), 3) +
                       body);
}

Result<TransportId> TransportId::fromString(const QString& text, Dialect dialect) {
    if (const auto bytes = parseHex(text); bytes && bytes->size() >= minimumTransportIdBytes)
        return TransportId(*bytes);
    auto parsed = parse(text, Dialect::Standard);
    if (parsed && parsed->protocol() == Protocol::Iscsi)
        return ofIscsi(text.trimmed());
    const auto ofTheAnnex = parse(text, Dialect::Proposal);
    return parsed || (!ofTheAnnex && dialect == Dialect::Standard) ? parsed : ofTheAnnex;
}

bool TransportId::isCutShort(Dialect dialect) const {
    const bool isOfTheAnnex = dialect == Dialect::Proposal && byteAt(bytes_, 0) == annexSrpType;
    return bytes_.size() < (isOfTheAnnex ? annexSrpBytes : lengthAt(bytes_));
}

qsizetype TransportId::lengthAt(const QByteArray& bytes) {
    return static_cast<Protocol>(byteAt(bytes, 0) & 0x0fU) == Protocol::Iscsi ? 4 + read16(bytes, 2)
                                                                              : minimumTransportIdBytes;
}

Protocol TransportId::protocol() const {
    if (bytes_.isEmpty())
        return Protocol::None;
    if (isBareIscsiName(bytes_))
        return Protocol::Iscsi;
    return isAnnexSrp(bytes_) ? Protocol::Srp : static_cast<Protocol>(byteAt(bytes_, 0) & 0x0fU);
}

QString TransportId::toString() const {
    if (isAnnexSrp(bytes_))
        return "srp," + decodeAnnexName(bytes_.mid(8, annexNameBytes));
    if (isBareIscsiName(bytes_))
        return printableBytes(untilNul(bytes_));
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
    const QString own = withWholeIsid(toString().toLower());
    const QString other = withWholeIsid(port.toString().toLower());
    return own == other || (protocol() == Protocol::Iscsi && other.startsWith(own + isidMarker));
}

} // namespace lunmark
