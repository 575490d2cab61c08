#include "host/bundle_reader.h"

#include "base/text.h"
#include "host/recorded_host.h"
#include "identity/wwid.h"
#include "scsi/inquiry.h"

#include <QRegularExpression>

namespace lunmark {

namespace {

/// The block devices, by their kernel names.
std::map<QString, UdevProperties> udevRecordsIn(const QByteArray& text) {
    static const QRegularExpression blockPath(R"(/block/(?:[\w.-]+/)?([\w.-]+)\z)");
    std::map<QString, UdevProperties> records;
    UdevProperties* record = nullptr;
    for (const QString& line : plainLinesOf(QString::fromUtf8(text))) {
        if (line.startsWith("P: ")) {
            const QString name = blockPath.match(line).captured(1);
            record = name.isEmpty() ? nullptr : &records[name];
            if (record)
                record->insert("DEVPATH", line.mid(3));
        } else if (record && line.startsWith("E: ")) {
            record->insert(line.mid(3).section('=', 0, 0), line.section('=', 1));
        }
    }
    return records;
}

/// udev has the device's own text in one property, and the text with underscores in another.
QByteArray inquiryTextIn(const UdevProperties& udev, const QString& key) {
    if (udev.contains(key + "_ENC"))
        return udevDecoded(udev[key + "_ENC"]).toUtf8();
    return udev.value(key).replace('_', ' ').toUtf8();
}

/// As the kernel's file of that name would have it, where the WWID still shows that.
QString kernelWwidOf(const UdevProperties& udev) {
    static const QRegularExpression number(R"(\A([23])([0-9a-f]{16,32})\z)");
    if (const auto match = number.match(udev.value("ID_SERIAL")); match.hasMatch())
        return (match.captured(1) == "3" ? "naa." : "eui.") + match.captured(2);
    const QString wwn = udev.value("ID_WWN_WITH_EXTENSION");
    return wwn.startsWith("0x") ? "naa." + wwn.mid(2) : udev.value("ID_SERIAL");
}

class BundleBuilder {
public:
    explicit BundleBuilder(const BundleTexts& texts) : records_(udevRecordsIn(texts.udev)) {
        for (const QString& line : plainLinesOf(QString::fromUtf8(texts.partitions)))
            if (const QStringList words = line.simplified().split(' '); words.size() == 4)
                sectors_.insert(words[3], 2 * words[2].toULongLong());
        for (const auto& [name, udev] : records_)
            addBlockDevice(name, udev);
        addHolders(QString::fromUtf8(texts.mapTables));
        addMultipathListing(QString::fromUtf8(texts.multipath));
        host_->addFile("/proc/self/mountinfo", texts.mountInfo);
        host_->addFile("/etc/machine-id", texts.machineId);
        host_->addFile("/proc/swaps", texts.swaps);
        host_->addFile("/proc/sys/kernel/hostname", texts.uname.simplified().split(' ').value(1));
    }

    Result<std::unique_ptr<HostReader>> take() {
        if (records_.empty())
            return fail(
                Tr::tr("This is no sosreport or supportconfig, or it was made without udev's records of the disks."));
        return std::move(host_);
    }

private:
    void addText(const QString& path, const QString& text) { host_->addFile(path, text.toUtf8()); }

    void addBlockDevice(const QString& name, const UdevProperties& udev) {
        static const QRegularExpression scsiPath(R"(\A(.*/(\d+:\d+:\d+:\d+))(/block/.+))");
        const QString path = udev["DEVPATH"];
        const auto scsi = scsiPath.match(path);
        const QString device = "/sys/class/scsi_device/" + scsi.captured(2) + "/device";
        const QString folder =
            scsi.hasMatch() ? device + scsi.captured(3) : "/sys/block/" + path.section("/block/", -1);
        const QString number = udev.value("MAJOR") + ':' + udev.value("MINOR");
        folders_.insert(number, folder);
        folders_.insert(name, folder);
        host_->addUdevProperties(name, udev);
        host_->addLink("/sys/dev/block/" + number, "/sys" + path);
        for (const QString& link : udev.value("DEVLINKS").split(' ', Qt::SkipEmptyParts))
            host_->addLink(link, "/dev/" + name);
        addText(folder + "/dev", number);
        addText(folder + "/size", num(sectors_.value(name)));
        if (udev.contains("DM_NAME")) {
            mapNodes_.insert(udev["DM_NAME"], name);
            addText(folder + "/dm/name", udev["DM_NAME"]);
            addText(folder + "/dm/uuid", udev.value("DM_UUID"));
        }
        if (scsi.hasMatch() && scsi.captured(3).count('/') == 2) {
            host_->addLink(device, "/sys" + scsi.captured(1));
            addScsiDevice(device, name, udev);
            addRoute(scsi.captured(2), udev);
        }
    }

    void addScsiDevice(const QString& device, const QString& name, const UdevProperties& udev) {
        host_->addFile(device + "/vendor", inquiryTextIn(udev, "ID_VENDOR"));
        host_->addFile(device + "/model", inquiryTextIn(udev, "ID_MODEL").left(16));
        host_->addFile(device + "/vpd_pg83", {});
        addText(device + "/rev", udev.value("ID_REVISION"));
        addText(device + "/type", name.startsWith("sr") ? "5" : "0");
        addText(device + "/wwid", kernelWwidOf(udev));
        if (const QByteArray serial = udev.value("ID_SCSI_SERIAL", udev.value("SCSI_IDENT_SERIAL")).toUtf8().left(0xff);
            !serial.isEmpty())
            host_->addFile(device + "/vpd_pg80", encodeVpdPage(DeviceType::Disk, VpdPage::SerialNumber, serial));
    }

    void addRoute(const QString& address, const UdevProperties& udev) {
        static const QRegularExpression iscsi(R"(ip-(.+):(\d+)-iscsi-(.+)-lun-)");
        static const QRegularExpression fibreChannel(R"(fc-(0x[0-9a-f]{16})-lun-)");
        static const QRegularExpression sessionForm(R"(/session(\d+)/)");
        const QString session = sessionForm.match(udev["DEVPATH"]).captured(1);
        if (const auto match = iscsi.match(udev.value("ID_PATH")); match.hasMatch()) {
            const QString connection = "/sys/class/iscsi_connection/connection" + session + ":0";
            addText(connection + "/persistent_address", match.captured(1));
            addText(connection + "/persistent_port", match.captured(2));
            addText("/sys/class/iscsi_session/session" + session + "/targetname", match.captured(3));
        }
        if (const auto match = fibreChannel.match(udev.value("ID_PATH")); match.hasMatch())
            addText("/sys/class/fc_transport/target" + address.section(':', 0, 2) + "/port_name", match.captured(1));
    }

    void addHolder(const QString& below, const QString& holder) {
        if (folders_.contains(below) && !holder.isEmpty()) {
            host_->addFile(folders_[below] + "/holders/" + holder, {});
            host_->addFile("/sys/block/" + holder + "/slaves/" + below, {});
        }
    }

    void addHolders(const QString& tables) {
        static const QRegularExpression number(R"(\A\d+:\d+\z)");
        for (const QString& line : plainLinesOf(tables))
            for (const QString& below : line.section(": ", 1).split(' ').filter(number))
                addHolder(below, mapNodes_.value(line.section(": ", 0, 0)));
    }

    void addMultipathListing(const QString& listing) {
        static const QRegularExpression mapLine(R"(\A\S.* (dm-\d+) )");
        static const QRegularExpression pathLine(
            R"( (\d+:\d+:\d+:\d+) +(\w+) +(\d+:\d+) +(\w+) +(\S+)(?: pending| timeout)? +([\w-]+))");
        QString map;
        QString states;
        for (const QString& line : plainLinesOf(listing)) {
            if (const auto match = mapLine.match(line); match.hasMatch())
                map = match.captured(1);
            if (const auto path = pathLine.match(line); path.hasMatch() && folders_.contains(path.captured(2))) {
                addHolder(path.captured(2), map);
                const QString device = "/sys/class/scsi_device/" + path.captured(1) + "/device";
                const QString checked = path.captured(5);
                addText(device + "/state", path.captured(6));
                addText(device + "/access_state", checked == "ghost" ? "standby" : "");
                states += path.captured(3) + ' ' + (checked == "faulty" ? "failed" : path.captured(4)) + '\n';
            }
        }
        host_->addAnswer(HostQuery::PathStates, states.toUtf8());
    }

    std::map<QString, UdevProperties> records_;
    std::unique_ptr<RecordedHost> host_ = std::make_unique<RecordedHost>();
    QHash<QString, std::uint64_t> sectors_;
    QHash<QString, QString> folders_;  ///< By kernel name, and by MAJOR:MINOR.
    QHash<QString, QString> mapNodes_; ///< dm-N, by name.
};

} // namespace

Result<std::unique_ptr<HostReader>> readerOfBundle(const BundleTexts& texts) {
    if (texts.reports > 1)
        return fail(Tr::tr("This holds %1 reports. Open each as a bundle of its own.").arg(texts.reports));
    return BundleBuilder(texts).take();
}

} // namespace lunmark
