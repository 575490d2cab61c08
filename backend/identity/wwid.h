#pragma once

#include "identity/identity.h"

namespace lunmark {

/// The id that udev's scsi_id would derive, and multipath use; empty where there is none.
QString wwidOf(const DeviceIdentification& page, const Inquiry& inquiry, const QByteArray& serial);

/// One spelling for comparing: 3600…, naa.600…, 0x600…, wwn-0x600…, mpath-3600…, /dev/disk/by-id/scsi-3600…,
/// upper case and colons all become 600….
QString canonicalId(const QString& spelling);

/// The designator that the kernel's `wwid` of a SCSI device spells: naa.…, eui.… or t10.…. Any other text is taken
/// for a vendor's own.
std::optional<Designator> designatorOfKernelWwid(const QString& wwid);
/// Whether the kernel made it for an NVMe namespace.
bool isNvmeWwid(const QString& wwid);
/// Without udev's escapes, such as \x20.
QString udevDecoded(const QString& text);
/// As udev puts a device's text into a property or a link.
QString asUdevValue(const QByteArray& raw);

struct Spelling {
    QString usedBy;
    QString text;
};

/// The ways in which other tools write this WWID.
std::vector<Spelling> spellingsOf(const QString& wwid);

} // namespace lunmark
