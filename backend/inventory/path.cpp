#include "inventory/path.h"

#include "base/sharing.h"
#include "base/text.h"
#include "identity/judge.h"
#include "identity/wwid.h"
#include "inventory/remedies.h"
#include "scsi/conformance.h"

#include <QRegularExpression>

#include <algorithm>

namespace lunmark {

namespace {

/// Only a WWID made from an NAA or EUI-64 can be checked against the page.
bool namesAnotherVolume(const QString& wwid, const Identity& identity) {
    static const QRegularExpression fromDesignator(R"(\A[23]([0-9a-f]{16}|[0-9a-f]{24}|[0-9a-f]{32})\z)");
    if (wwid.isEmpty() || identity.ids.empty() || !fromDesignator.match(wwid).hasMatch())
        return false;
    const QByteArray digits = wwid.mid(1).toLatin1();
    return std::ranges::none_of(identity.page.designators, [&](const Designator& each) {
        return each.association == Association::LogicalUnit &&
               (each.value.toHex() == digits || each.value.toLower().contains(digits));
    });
}

/// The WWID under which the kernel or udev still knows a device that is now another volume.
QString staleWwidOf(const Path& path) {
    const HostDevice& device = *path.device;
    if (!device.cachedPage.isEmpty() && device.cachedPage != path.identity.page.bytes) {
        const auto cached = std::make_shared<Sighting>(path);
        cached->identity = Identity::of(path.identity.inquiry, path.identity.serial, device.cachedPage);
        if (judge({{cached}}, {{std::make_shared<Sighting>(path)}}).verdict() == Verdict::Different)
            return wwidOf(cached->identity.page, *path.identity.inquiry, {});
    }
    return namesAnotherVolume(device.udevSerial, path.identity) ? device.udevSerial : QString();
}

void checkAgainstHost(Path& path, Findings& findings) {
    const HostDevice& device = *path.device;
    const auto findAgain = [&] {
        return remedies::removeFromMap(device) + remedies::deleteDevice(device) + remedies::scanTargetOf(device);
    };
    if (const QString stale = staleWwidOf(path); !stale.isEmpty())
        findings.push_back({FindingCode::StaleIdentity,
                            Severity::Error,
                            Tr::tr("Linux knows %1 as %2, but the volume behind it is now %3.")
                                .arg(path.shortName(), printable(stale), printable(path.wwid)),
                            {},
                            findAgain()});
    else if (!device.udevSerial.isEmpty())
        path.wwid = device.udevSerial;
    if (namesAnotherVolume(device.mapWwid, path.identity))
        findings.push_back({FindingCode::WrongPathInMap,
                            Severity::Error,
                            Tr::tr("%1 is in the multipath map %2 (%3), but leads to %4.")
                                .arg(path.shortName(), printable(device.mapName), device.mapWwid, printable(path.wwid)),
                            {},
                            findAgain()});

    // multipathd leaves the standby paths of some arrays failed on purpose.
    if (device.mapState == MapState::Failed && (isActive(path.state) || path.state == PathState::Unknown)) {
        path.state = PathState::Failed;
        path.failure = Error{Tr::tr("multipath has it as failed in the map %1.").arg(printable(device.mapName)),
                             ErrorKind::FailedInMap};
    }
}

Finding failureOf(const Path& path) {
    const QString why = path.failure->message.isEmpty() ? Tr::tr("The array reports it as %1.").arg(path.stateTitle())
                                                        : path.failure->message;
    Finding finding{FindingCode::PathFailed, Severity::Warning,
                    Tr::tr("The path %1 is down. %2").arg(path.onItsHost(path.shortName()), why)};
    if (path.device && path.isFailedOnlyInMap()) {
        finding.advice = Tr::tr("See in the system log why multipathd failed it. If the cause is gone, reinstate it.");
        finding.commands = remedies::reinstateInMap(*path.device);
    } else if (path.device) {
        finding.commands = remedies::showLinksOf(*path.device, *path.route);
        if (path.device->nvme && path.route->targetPort.isEmpty())
            finding.advice = Tr::tr("See in the system log why the controller was reset or given up.");
    }
    return finding;
}

void takeProtocolFromPage(Path& path) {
    for (const Designator& designator : path.identity.page.designators) {
        if (path.route->protocol != Protocol::None || !designator.transport())
            continue;
        Route route = *path.route;
        route.protocol = designator.protocol;
        path.route = route;
    }
}

void shareTexts(Path& path) {
    path.wwid = sharedText(path.wwid);
    path.address.target = sharedText(path.address.target);
    path.address.portal.host = sharedText(path.address.portal.host);
}

} // namespace

PathKey keyOfDevice(const ScsiAddress& address) {
    return PathKey(address.toString());
}

PathKey keyOfDevice(const HostDevice& device) {
    return PathKey(device.kernelAddress());
}

PathKey keyOfRemoteDevice(const QString& host, const QString& bootId, const HostDevice& device) {
    if (host == thisHost() && bootId == thisBoot())
        return keyOfDevice(device);
    return PathKey(QStringList{host, bootId, device.kernelAddress()}.join(' '));
}

PathKey keyOfSession(const Route& route, Lun lun) {
    return PathKey(route.targetPort + '/' + route.iscsiTarget + '/' + lun.toString());
}

PathKey keyOfRecorded(const QString& collection, const QString& host, const SourceName& name, int occurrence) {
    return PathKey(QStringList{collection, host, name.text(), num(occurrence)}.join(' '));
}

QString Path::onItsHost(const QString& name) const {
    // A copy of sysfs stands in for a host whose name is not known.
    const bool isNameless = source.text().startsWith(host + '#') || host == collection;
    return isNameless ? printable(name) : onHost(name, host);
}

QString Path::otherHost() const {
    return nameIfOther(host);
}

QString Path::place() const {
    return source.text().startsWith("ssh://") ? printable(source.text()) : onItsHost(source.text());
}

QString Path::stateTitle() const {
    const bool hasAnaState = device && device->nvme && !device->nvme->anaState.isEmpty() && state != PathState::Failed;
    return hasAnaState ? printable(device->nvme->anaState) : pathStateTitle(state);
}

QString Path::shortName() const {
    if (!device)
        return printable(address.isIscsi() ? Tr::tr("%1 LUN %2").arg(address.portal.toString(), address.lun.toString())
                                           : source.text());
    if (device->nvme)
        return printable(device->nvme->name);
    const QString& node = device->blockNode.isEmpty() ? device->genericNode : device->blockNode;
    return printable(node.isEmpty() ? device->address.toString() : node.section('/', -1));
}

QString Path::diskName() const {
    if (!device->mapName.isEmpty())
        return printable(device->mapName);
    return device->nvme ? printable(device->blockNode.mid(5)) : shortName();
}

bool Path::isOfACopy() const {
    if (origin != Origin::Recorded)
        return false;
    const QString name = source.text();
    return name.startsWith("sysfs:") || name.startsWith("bundle:");
}

PathPointer finishPath(Path path) {
    path.identity.nameIfWellKnown(path.lun);
    const Identity& identity = path.identity;
    if (path.origin != Origin::Recorded || path.wwid.isEmpty())
        path.wwid = identity.nvme ? identity.nvme->wwid : wwidOf(identity.page, *identity.inquiry, identity.serial);
    Findings findings = identity.page.bytes.isEmpty() || (path.device && path.device->copyLacksPage)
                            ? Findings{}
                            : checkConformance(identity.page);
    if (const auto mismatch = checkMd5(*identity.inquiry, identity.serial, identity.page))
        findings.push_back(*mismatch);
    if (path.device)
        checkAgainstHost(path, findings);
    if (isDown(path.state) && !path.isUnmapped())
        findings.push_back(failureOf(path));
    for (Finding& finding : findings)
        finding.host = finding.commands.isEmpty() ? QString() : path.otherHost();
    path.findings = findings;
    takeProtocolFromPage(path);
    shareTexts(path);
    return std::make_shared<const Path>(std::move(path));
}

PathPointer withFailure(const Path& path, const Error& failure) {
    Path failed = path;
    failed.state = PathState::Failed;
    failed.failure = failure;
    return finishPath(std::move(failed));
}

PathPointer sharingWith(const Path& earlier, const PathPointer& path) {
    if (earlier.identity.page.bytes != path->identity.page.bytes || earlier.source != path->source)
        return path;
    Path shared = *path;
    shared.identity.page = earlier.identity.page;
    if (std::ranges::equal(earlier.identity.ids, path->identity.ids, &VolumeId::isIdenticalTo))
        shared.identity.ids = earlier.identity.ids;
    shared.key = earlier.key;
    shared.source = earlier.source;
    return std::make_shared<const Path>(std::move(shared));
}

std::size_t countWorking(const std::vector<PathPointer>& paths) {
    return std::ranges::count_if(paths, [](const PathPointer& path) { return !isDown(path->state); });
}

} // namespace lunmark
