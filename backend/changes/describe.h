#pragma once

#include "catalogue/journal.h"

// Changes in words. All results are printable.

namespace lunmark {

QString changeKindTitle(ChangeKind kind);
QString changeStateTitle(ChangeState state);
QString valueText(ChangeKind kind, const QByteArray& value);
/// "3600…: label on the device “old” → “new”"
QString describe(const Change& change);
/// For a host label on a volume that `showsDeviceLabel`.
QString hiddenByDeviceNotice();
QString deviceIdentifierWarning();
QString registrationWarning();
/// For a registration made over one of Lunmark's own iSCSI sessions.
QString orphanWarning();
QString unregistrationWarning();

} // namespace lunmark
