#pragma once

#include "base/result.h"
#include "scsi/command.h"

namespace lunmark {

enum class DeviceType : std::uint8_t {
    Disk = 0x00,
    Tape = 0x01,
    Optical = 0x05,
    Controller = 0x0c,
    SimpleDisk = 0x0e,
    ZonedDisk = 0x14,
    WellKnown = 0x1e,
    Unknown = 0x1f
};
enum class VpdPage : std::uint8_t {
    Supported = 0x00,
    SerialNumber = 0x80,
    DeviceIdentification = 0x83,
    BlockLimits = 0xb0
};

/// The first 36 bytes of standard INQUIRY data. Text keeps the device's bytes, less trailing blanks.
struct Inquiry {
    DeviceType deviceType = DeviceType::Unknown;
    bool present = true; ///< False where the LUN has no logical unit behind it.
    bool scc = false;
    bool alua = false;
    QByteArray vendor;
    QByteArray product;
    QByteArray revision;

    /// SCC-2 gives its own meaning to some fields of the MAINTENANCE commands.
    [[nodiscard]] bool followsScc() const { return scc || deviceType == DeviceType::Controller; }
    [[nodiscard]] bool hasCapacity() const;
    bool operator==(const Inquiry&) const = default;
};

inline std::size_t qHash(const Inquiry& inquiry, std::size_t seed = 0) {
    return qHashMulti(seed, inquiry.vendor, inquiry.product, inquiry.revision);
}

/// Asks for 36 bytes only: some USB bridges hang on more.
Command standardInquiry();
/// With the vendor's bytes 36 to 55, for devices that are known to have something there.
Command inquiryWithVendorBytes();
Result<Inquiry> decodeInquiry(const QByteArray& reply);
QByteArray encodeInquiry(const Inquiry& inquiry);
QString deviceTypeName(DeviceType type);

Command vpdInquiry(VpdPage page, qsizetype allocation);
inline qsizetype vpdPageSize(const QByteArray& reply) {
    return 4 + read16(reply, 2);
}
/// The page's contents. Fails for another page, such as the standard data that some devices send for any.
Result<QByteArray> decodeVpdPage(VpdPage page, const QByteArray& reply);
QByteArray encodeVpdPage(DeviceType type, VpdPage page, const QByteArray& contents);

Command readCapacity10();
Command readCapacity16();
Result<std::uint64_t> decodeCapacity10(const QByteArray& reply);
Result<std::uint64_t> decodeCapacity16(const QByteArray& reply);

} // namespace lunmark
