#include "host/scsi_devices.h"

#include "base/text.h"
#include "host/ports.h"
#include "identity/array_names.h"
#include "identity/wwid.h"
#include "scsi/bytes.h"

#include <QRegularExpression>

#include <map>

namespace lunmark {

namespace {

Inquiry cachedInquiryOf(const HostDirectory& device, const QByteArray& page) {
    if (const auto inquiry = decodeInquiry(device.bytes("inquiry")); inquiry && !isAllZero(device.bytes("inquiry")))
        return *inquiry;
    const QString type = device.text("type");
    return {.deviceType = static_cast<DeviceType>((type.isEmpty() ? byteAt(page, 0) : type.toUInt()) & 0x1fU),
            .vendor = device.text("vendor").toUtf8(),
            .product = device.text("model").toUtf8(),
            .revision = device.text("rev").toUtf8()};
}

/// udev names a USB disk after this.
QByteArray usbSerialOf(const HostDirectory& device) {
    constexpr int levelsUpToUsbDevice = 4;
    HostDirectory above = device;
    for (int level = 0; level <= levelsUpToUsbDevice; ++level, above = above / "..")
        if (!above.text("idVendor").isEmpty())
            return above.text("serial").toUtf8();
    return {};
}

Identity cachedIdentityOf(const HostDirectory& device, const QByteArray& page, const Route& route) {
    const auto serial = decodeVpdPage(VpdPage::SerialNumber, device.bytes("vpd_pg80"));
    return Identity::of(cachedInquiryOf(device, page),
                        serial.value_or(route.overUsb && page.isEmpty() ? usbSerialOf(device) : QByteArray()), page);
}

/// By their addresses. Some copies have only /sys/block, and the devices behind its links.
std::map<QString, HostDirectory> deviceDirectoriesOf(const HostReader& reader) {
    static const QRegularExpression diskOfADevice(R"(\A(/sys/.*/(\d+:\d+:\d+:\d+))/block/[^/]+\z)");
    const HostDirectory listed(reader, "/sys/class/scsi_device");
    std::map<QString, HostDirectory> directories;
    for (const QString& name : listed.entries())
        directories.emplace(name, listed / name / "device");
    // A running kernel lists them all there.
    if (!reader.ownPid().isEmpty())
        return directories;
    for (const QString& disk : reader.entries("/sys/block"))
        if (const auto match = diskOfADevice.match(reader.resolve("/sys/block/" + disk)); match.hasMatch())
            directories.insert_or_assign(match.captured(2), HostDirectory(reader, match.captured(1)));
    return directories;
}

/// A device without the page has no such file. A copy may have it empty, or have nothing of the device at all.
void readCachedPage(const HostDirectory& directory, HostDevice& device) {
    static const QRegularExpression describesTheDevice(R"(\A(?:type|vendor|model|inquiry|vpd_pg8[03])\z)");
    device.cachedPage = directory.bytes("vpd_pg83");
    if (!isAllZero(device.cachedPage))
        return;
    const auto designator = designatorOfKernelWwid(directory.text("wwid"));
    const QStringList files = directory.entries();
    const bool wasLeftEmpty = files.contains("vpd_pg83") && files.contains("wwid");
    device.copyLacksPage = designator || wasLeftEmpty || files.filter(describesTheDevice).isEmpty();
    const auto type = static_cast<DeviceType>(directory.text("type").toUInt() & 0x1fU);
    device.cachedPage = designator ? encodeDeviceIdentification(type, {*designator}) : QByteArray();
}

void readCachedState(const HostDirectory& device, CachedDevice& cached) {
    static constexpr auto kernelNames =
        std::to_array<Named<PathState>>({{PathState::Optimized, "active/optimized"},
                                         {PathState::NonOptimized, "active/non-optimized"},
                                         {PathState::Standby, "standby"},
                                         {PathState::Unavailable, "unavailable"},
                                         {PathState::Offline, "offline"},
                                         {PathState::Transitioning, "transitioning"}});
    const QString state = device.text("state");
    if (state.contains("offline") || state == "blocked") {
        cached.state = PathState::Failed;
        cached.failure = {Tr::tr("The kernel has this device as “%1”.").arg(printable(state))};
    } else if (!state.isEmpty()) {
        cached.state = valueIn(kernelNames, device.text("access_state"))
                           .value_or(cached.identity.inquiry->alua ? PathState::Unknown : PathState::Active);
    }
}

} // namespace

std::vector<CachedDevice> readScsiDevices(const HostReader& reader, BlockStacks& stacks) {
    const HostPorts ports(reader);

    std::vector<CachedDevice> found;
    for (const auto& [name, directory] : deviceDirectoriesOf(reader)) {
        const auto address = ScsiAddress::parse(name);
        if (!address)
            continue;
        CachedDevice& cached = found.emplace_back();
        HostDevice& device = cached.device;
        device.address = *address;
        readCachedPage(directory, device);
        cached.route = ports.routeOf(directory, *address);
        device.lostPorts = ports.lostPortsBeside(cached.route);
        cached.identity = cachedIdentityOf(directory, device.cachedPage, cached.route);
        readCachedState(directory, cached);
        if (cached.state == PathState::Failed)
            device.deadEnd = ports.deadEndOf(directory, *address);
        if (vendorQuestionsFor(*cached.identity.inquiry).inquiry)
            cached.identity.vendorData =
                VendorData{directory.bytes("inquiry").left(inquiryWithVendorBytes().allocation)};
        if (const QString generic = (directory / "scsi_generic").entries().value(0); !generic.isEmpty())
            device.genericNode = "/dev/" + generic;
        if (const QString block = (directory / "block").entries().value(0); !block.isEmpty())
            stacks.describeDisk(directory / "block" / block, block, device);
        else
            stacks.describeGeneric((directory / "scsi_tape").entries() + (directory / "scsi_changer").entries(),
                                   device);
    }
    return found;
}

} // namespace lunmark
