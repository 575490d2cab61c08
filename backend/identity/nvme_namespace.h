#pragma once

#include <QByteArray>
#include <QString>

#include <cstdint>

namespace lunmark {

/// Who an NVMe namespace is, as Linux has read it. Ids that it does not have are empty.
struct NvmeNamespace {
    QString wwid; ///< As the kernel and multipath spell it.
    QByteArray uuid;
    QByteArray nguid;
    QByteArray eui64;
    std::uint32_t nsid = 0;
    QString subsystem; ///< Its NQN.
};

} // namespace lunmark
