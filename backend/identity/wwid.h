#pragma once

#include "identity/identity.h"

namespace lunmark {

/// The id that udev's scsi_id would derive, and multipath use; empty where there is none.
QString wwidOf(const DeviceIdentification& page, const Inquiry& inquiry, const QByteArray& serial);

/// One spelling for comparing: 3600…, naa.600…, 0x600…, wwn-0x600…, mpath-3600…, /dev/disk/by-id/scsi-3600…,
/// upper case and colons all become 600….
QString canonicalId(const QString& spelling);

/// The WWID and every NAA and EUI-64, each as `canonicalId` spells it.
QStringList canonicalIdsOf(const QString& wwid, const Identity& identity);

struct Spelling {
    QString usedBy;
    QString text;
};

/// The ways in which other tools write this WWID.
std::vector<Spelling> spellingsOf(const QString& wwid);

} // namespace lunmark
