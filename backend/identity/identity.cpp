#include "identity/identity.h"

#include "base/text.h"

#include <algorithm>

namespace lunmark {

namespace {

/// All zeros or all ones, whatever the NAA digit, or the 5000000000000001 of cheap enclosures.
bool isPlaceholder(const Designator& designator) {
    if (designator.type == DesignatorType::T10)
        return QByteArray(designator.value.mid(8)).replace('\0', "").replace('0', "").trimmed().isEmpty();
    QByteArray digits = designator.value.toHex().mid(
        designator.type == DesignatorType::Naa || designator.type == DesignatorType::Uuid ? 1 : 0);
    if (digits.endsWith('1'))
        digits.chop(1);
    return digits.count('0') == digits.size() || digits.count('f') == digits.size();
}

/// tgt and scsi_debug number their units the same way on every server.
bool isCountedT10Id(const QByteArray& value) {
    const QByteArray rest = untilNul(value.mid(8)).trimmed();
    bool numeric = false;
    rest.toUInt(&numeric, 16);
    return (value.startsWith("IET     ") && rest.size() == 8 && numeric) || value.startsWith("Linux   scsi_debug");
}

std::optional<VolumeId> volumeIdOf(const Designator& designator) {
    if (designator.association != Association::LogicalUnit || !designator.hasValidLength() || isPlaceholder(designator))
        return std::nullopt;
    const auto id = [&](qsizetype variant, bool worldUnique, const QByteArray& value) {
        return VolumeId{
            static_cast<std::uint16_t>(static_cast<unsigned>(designator.type) << 8U | static_cast<unsigned>(variant)),
            worldUnique, value};
    };
    const bool registered = designator.oui().value_or(0) != 0;
    switch (designator.type) {
    case DesignatorType::Naa:
        return id(designator.naa(), registered, designator.value);
    case DesignatorType::Eui64:
        return id(designator.value.size(), registered, designator.value);
    case DesignatorType::T10:
        return id(0, !isCountedT10Id(designator.value), designator.value);
    case DesignatorType::Md5:
    case DesignatorType::Uuid:
        return id(0, true, designator.value);
    case DesignatorType::NameString:
        if (splitNameString(designator.value).isWorldWideName())
            return id(0, true, untilNul(designator.value).toLower());
        return std::nullopt;
    default:
        return std::nullopt;
    }
}

bool hasId(const Identity& identity, const VolumeId& id) {
    return std::binary_search(identity.ids.begin(), identity.ids.end(), id);
}

/// An id that the other lacks although it has one of that kind.
const VolumeId* contradictedId(const Identity& own, const Identity& other, std::optional<std::uint16_t> onlyKind = {}) {
    for (const VolumeId& id : own.ids)
        if (onlyKind.value_or(id.kind) == id.kind && !hasId(other, id) &&
            std::ranges::find(other.ids, id.kind, &VolumeId::kind) != other.ids.end())
            return &id;
    return nullptr;
}

} // namespace

QString VolumeId::text() const {
    const auto type = static_cast<DesignatorType>(kind >> 8U);
    const bool isText = type == DesignatorType::T10 && isValidUtf8(value);
    return Designator{.type = type, .codeSet = isText ? CodeSet::Ascii : CodeSet::Binary, .value = value}.text();
}

void Identity::setPage(const QByteArray& bytes) {
    page = bytes.isEmpty() ? DeviceIdentification{} : decodeDeviceIdentification(bytes);
    page.designators.shrink_to_fit();
    ids.clear();
    for (const Designator& designator : page.designators)
        if (auto id = volumeIdOf(designator))
            ids.push_back(std::move(*id));
    std::sort(ids.begin(), ids.end());
    ids.erase(std::unique(ids.begin(), ids.end()), ids.end());
}

QByteArray Identity::trimmedSerial() const {
    return untilNul(serial).trimmed();
}

QString Identity::product() const {
    return printableBytes(inquiry.vendor + ' ' + inquiry.product).trimmed();
}

bool Identity::isWorldUnique() const {
    return std::ranges::any_of(ids, &VolumeId::worldUnique);
}

bool shareAnId(const Identity& first, const Identity& second) {
    const bool needsUnique = first.isWorldUnique() && second.isWorldUnique();
    return std::ranges::any_of(
        first.ids, [&](const VolumeId& id) { return (id.worldUnique || !needsUnique) && hasId(second, id); });
}

QString disagreement(const Identity& first, const Identity& second, Sizes sizes) {
    // One side giving only some of the other's ids is no contradiction.
    if (const VolumeId* own = contradictedId(first, second))
        if (const VolumeId* other = contradictedId(second, first, own->kind))
            return Tr::tr("their designators differ (%1 and %2)").arg(own->text(), other->text());
    const QByteArray firstSerial = first.trimmedSerial();
    const QByteArray secondSerial = second.trimmedSerial();
    if (!firstSerial.isEmpty() && !secondSerial.isEmpty() && firstSerial != secondSerial)
        return Tr::tr("their serial numbers differ (%1 and %2)")
            .arg(printableBytes(firstSerial), printableBytes(secondSerial));
    if (sizes == Sizes::Compare && first.size && second.size && first.size != second.size)
        return Tr::tr("their sizes differ (%1 and %2 bytes)").arg(num(*first.size), num(*second.size));
    return {};
}

bool isSameUnit(const Identity& seen, const Identity& now) {
    if (!disagreement(seen, now).isEmpty())
        return false;
    if (seen.ids.empty() && now.ids.empty())
        return seen.page.bytes == now.page.bytes && seen.product() == now.product();
    return shareAnId(seen, now);
}

} // namespace lunmark
