#include "host/host_reader.h"

#include <limits>

namespace lunmark {

std::optional<std::uint64_t> HostDirectory::sizeOfBlockDevice() const {
    constexpr std::uint64_t sectorBytes = 512;
    const std::uint64_t sectors = text("size").toULongLong();
    if (sectors == 0 || sectors > std::numeric_limits<qint64>::max() / sectorBytes)
        return std::nullopt;
    return sectors * sectorBytes;
}

QString bootIdOf(const HostReader& reader) {
    return HostDirectory(reader, "/proc/sys/kernel/random").text("boot_id");
}

} // namespace lunmark
