#pragma once

#include "base/result.h"
#include "scsi/bytes.h"
#include "scsi/dialect.h"
#include "scsi/protocol.h"

namespace lunmark {

/// Names an initiator port in persistent reservations. Kept as on the wire.
class TransportId {
public:
    TransportId() = default;
    explicit TransportId(QByteArray bytes) : bytes_(std::move(bytes)) {}

    /// An iSCSI name, with or without ",i,0xISID", or fcp,WWPN / sas,ADDRESS / srp,ID / sbp,EUI / spi,ADDRESS,PORT.
    /// In the proposal dialect srp,NAME gives the annex's form.
    static Result<TransportId> parse(const QString& text, Dialect dialect);
    /// An iSCSI name or port as it is, unchecked.
    static TransportId ofIscsi(const QString& text);
    /// The inverse of `toString`, which also gives names that `parse` would refuse or rewrite, and hex. Either
    /// dialect's SRP form is taken, as either is decoded: `dialect` only picks the advice for bad text.
    static Result<TransportId> fromString(const QString& text, Dialect dialect);
    /// The published length of the TransportID that `bytes` starts with.
    static qsizetype lengthAt(const QByteArray& bytes);

    [[nodiscard]] const QByteArray& bytes() const { return bytes_; }
    [[nodiscard]] Protocol protocol() const;
    /// Printable, and in the form that `parse` takes.
    [[nodiscard]] QString toString() const;
    /// Whether this is `port`, or the iSCSI node that `port` belongs to.
    [[nodiscard]] bool covers(const TransportId& port) const;
    /// Whether its own type or length says that bytes are missing.
    [[nodiscard]] bool isCutShort(Dialect dialect) const;
    bool operator==(const TransportId&) const = default;

private:
    QByteArray bytes_;
};

constexpr qsizetype minimumTransportIdBytes = 24;

} // namespace lunmark
