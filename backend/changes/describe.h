#pragma once

#include "catalogue/journal.h"
#include "scsi/target_descriptor.h"

// Changes in words. All results are printable.

namespace lunmark {

QString changeKindTitle(ChangeKind kind);
QString changeStateTitle(ChangeState state);
QString valueText(ChangeKind kind, const QByteArray& value);
/// "3600…: label on the device “old” → “new”"
QString describe(const Change& change, const QString& volumeTitle = {});
/// For a host label on a volume that `showsDeviceLabel`.
QString hiddenByDeviceNotice();
QString deviceIdentifierWarning();
/// Empty unless the device follows SCC-2.
QString sccWarning(const Inquiry& inquiry);
QString aliasResolvesNotice(const AliasTarget& target);
QString registrationWarning();
/// For a registration made over one of Lunmark's own iSCSI sessions.
QString orphanWarning();
QString unregistrationWarning();

} // namespace lunmark
