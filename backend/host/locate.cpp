#include "host/locate.h"

#include "base/text.h"
#include "host/local_readers.h"
#include "host/mounts.h"
#include "identity/place.h"

#include <QFileInfo>
#include <QRegularExpression>

#include <sys/stat.h>
#include <sys/sysmacros.h>

namespace lunmark {

QStringList locateOnThisHost(const QString& path) {
    const auto reader = readerOfThisHost();
    // As fstab has them.
    static const QRegularExpression tag(R"re(\A(LABEL|UUID|PARTLABEL|PARTUUID)="?(.+?)"?\z)re");
    const auto tagged = tag.match(path);
    const QString link = "/dev/disk/by-" + tagged.captured(1).toLower() + '/' +
                         tagged.captured(2).replace(' ', "\\x20").replace('/', "\\x2f");
    const QString real = QFileInfo(tagged.hasMatch() ? link : path).canonicalFilePath();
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
    if (real.startsWith("/sys/devices/"))
        return {real.section('/', -1)};
    // The folder of a volume group.
    if (real.startsWith("/dev/") && S_ISDIR(status.st_mode))
        return {real};

    const std::vector<Mount> mounts = readMounts(*reader, "self");
    const Mount* mount = mountHolding(mounts, real);
    QStringList names{mount ? mount->point : real};
    for (const QString& folder : mount ? mount->overlaid : QStringList())
        if (const Mount* below = mountHolding(mounts, folder))
            names << below->point;
    if (major(status.st_dev) != 0)
        names << "/dev/" + HostDirectory(*reader, "/sys/dev/block/" + num(major(status.st_dev)) + ':' +
                                                      num(minor(status.st_dev)))
                               .resolvedName();
    return names;
}

} // namespace lunmark
