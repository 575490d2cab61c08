#include "host/locate.h"

#include "base/text.h"
#include "host/local_readers.h"
#include "host/mounts.h"
#include "identity/place.h"

#include <QFileInfo>

#include <sys/stat.h>
#include <sys/sysmacros.h>

namespace lunmark {

QStringList locateOnThisHost(const QString& path) {
    const auto reader = readerOfThisHost();
    const QString real = QFileInfo(path).canonicalFilePath();
    struct stat status {};
    if (real.isEmpty() || stat(QFile::encodeName(real).constData(), &status) != 0)
        return {};

    if (const QString number = deviceNumberAt(real); !number.isEmpty()) {
        const HostDirectory node(*reader, "/sys/dev/" + number);
        // Tapes and changers have several nodes for one device.
        const QString address = (node / "device").resolvedName();
        return {number.startsWith("char/") && ScsiAddress::parse(address) ? address : "/dev/" + node.resolvedName(),
                real};
    }
    // The folder of a volume group.
    if (real.startsWith("/dev/") && S_ISDIR(status.st_mode))
        return {real};

    const std::vector<Mount> mounts = readMounts(*reader, "self");
    const Mount* mount = mountHolding(mounts, real);
    QStringList names{mount ? mount->point : real};
    if (major(status.st_dev) != 0)
        names << "/dev/" + HostDirectory(*reader, "/sys/dev/block/" + num(major(status.st_dev)) + ':' +
                                                      num(minor(status.st_dev)))
                               .resolvedName();
    return names;
}

} // namespace lunmark
