#include "scsi/protocol.h"

#include "base/text.h"

#include <array>

namespace lunmark {

QString protocolName(Protocol protocol) {
    static constexpr std::array names{"FC",  "SPI", "SSA", "SBP", "SRP", "iSCSI",
                                      "SAS", "ADT", "ATA", "UAS", "SOP", "PCIe"};
    const auto code = static_cast<std::size_t>(protocol);
    if (code < names.size())
        return names.at(code);
    return protocol == Protocol::None ? Tr::tr("none") : Tr::tr("protocol %1").arg(hexCode(code));
}

} // namespace lunmark
