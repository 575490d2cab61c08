#include "scsi/shapes.h"

#include "base/text.h"
#include "scsi/aliases.h"
#include "scsi/inquiry.h"
#include "scsi/lun.h"
#include "scsi/port_groups.h"
#include "scsi/reservations.h"
#include "scsi/sense.h"
#include "scsi/vendor_pages.h"

#include <algorithm>

namespace lunmark::shapes {

namespace {

/// Tools print the whole buffer, with the zeros after the reply.
bool endsAt(const QByteArray& data, qsizetype size) {
    return size <= data.size() && isAllZero(data.mid(size));
}

bool isTextOrPadding(const QByteArray& bytes) {
    return std::ranges::all_of(bytes, [](char each) { return each == '\0' || (each >= ' ' && each <= '~'); });
}

} // namespace

bool looksLikePageList(const QByteArray& data) {
    const QByteArray codes = decodeVpdPage(VpdPage::Supported, data).value_or(QByteArray());
    const auto isOutOfOrder = [](unsigned char first, unsigned char second) { return first >= second; };
    return codes.size() > 1 && codes[0] == 0 && endsAt(data, vpdPageSize(data)) &&
           std::ranges::adjacent_find(codes, isOutOfOrder) == codes.end();
}

bool looksLikePage80(const QByteArray& data) {
    return byteAt(data, 2) == 0 && decodeVpdPage(VpdPage::SerialNumber, data).map(isTextOrPadding).value_or(false);
}

bool looksLikePage83(const QByteArray& data) {
    return decodeVpdPage(VpdPage::DeviceIdentification, data).has_value();
}

bool looksLikeInquiry(const QByteArray& data) {
    const bool hasFlags = (byteAt(data, 1) & 0x3fU) == 0 && (byteAt(data, 3) & 0x0fU) <= 2;
    const bool isAbsent = byteAt(data, 0) == 0x7f;
    return data.size() >= 32 && hasFlags && byteAt(data, 4) >= 27 && isTextOrPadding(data.mid(8, 24)) &&
           (isAbsent || !isAllZero(data.mid(8, 8))) && !looksLikePage80(data) && !looksLikeLabel(data);
}

bool looksLikeLabel(const QByteArray& data) {
    const QByteArray text = untilNul(data.mid(4));
    return read32(data, 0) <= 256 && text.size() < read32(data, 0) && endsAt(data, 4 + text.size()) &&
           endsAt(data, sizeFromLeadingLength(data)) && !plausibleName(text).isEmpty();
}

bool looksLikeAliasList(const QByteArray& data) {
    const auto list = decodeAliasList(data);
    return endsAt(data, sizeFromLeadingLength(data)) && read16(data, 4) == 0 && !list.entries.empty() &&
           list.entries.size() == read16(data, 6);
}

bool looksLikeLunList(const QByteArray& data) {
    return data.size() >= 16 && read32(data, 0) > 0 && read32(data, 0) % 8 == 0 && read32(data, 4) == 0 &&
           endsAt(data, lunListSize(data));
}

bool looksLikePortGroups(const QByteArray& data) {
    const auto groups = decodePortGroups(data).value_or(std::vector<PortGroup>{});
    return !groups.empty() && byteAt(data, 5) + byteAt(data, 9) > 0 && !groups.front().relativePorts.empty() &&
           groups.back().range.end() == sizeFromLeadingLength(data) && endsAt(data, sizeFromLeadingLength(data)) &&
           !looksLikeLunList(data) && !looksLikeAliasList(data);
}

bool looksLikeSense(const QByteArray& data) {
    return decodeSense(data) || decodeSenseTriple(data);
}

bool looksLikeTransportId(const QByteArray& data) {
    const bool namesAnIscsiNode = data.mid(4).startsWith("iqn.") || data.mid(4).startsWith("eui.");
    return (byteAt(data, 0) & 0xbfU) == 0x05 && byteAt(data, 1) == 0 && namesAnIscsiNode;
}

bool looksLikeFullStatus(const QByteArray& data) {
    constexpr std::uint32_t shortestDescriptor = 48;
    return read32(data, 4) >= shortestDescriptor && endsAt(data, 8 + qsizetype{read32(data, 4)}) &&
           decodeFullStatus(data).has_value();
}

bool looksLikeESeriesPage(const QByteArray& data) {
    return decodeESeriesPage(data).has_value();
}

bool looksLike3ParPage(const QByteArray& data) {
    return !decode3ParPage(data).value_or(VendorPage{}).facts.volumeName.isEmpty() && !looksLikeClariionPage(data);
}

bool looksLikeInfiniBoxPage(const QByteArray& data) {
    // Its pages of plain text could be any vendor's.
    return byteAt(data, 4) == '{' && !decodeInfiniBoxPage(data).value_or(VendorPage{}).facts.isEmpty();
}

bool looksLikeClariionPage(const QByteArray& data) {
    return decodeClariionPage(data).value_or(VendorPage{}).describedVolume.toHex().startsWith("6006016");
}

} // namespace lunmark::shapes
