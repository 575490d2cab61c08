#pragma once

#include "changes/reservations.h"
#include "inventory/host_label.h"
#include "scsi/aliases.h"

namespace lunmark {

// What both fronts put into their tables. All of it is printable, and empty where there is nothing to say.

struct VolumeCells {
    QString name;
    QString nameOrigin;
    QString array; ///< What it tells of itself and of the volume, or else the product.
    QString use;
    QString label;
    QString store;
    QString wwid;
    QString product;
    QString size;
    QString paths;
    QString serial;
    QString lun;
    QString target;
    QStringList devices;
    QStringList hosts;
    QStringList problems; ///< The codes of the findings above a note.
};

struct RegistrationCells {
    QString key;
    QString holds;
    QString targetPort;
    QString transport;
    QString initiator;
};

struct LabelCells {
    QString id;
    QString text;
    QString state;
    QString wwid;
    QString product;
    QString size;
    QString lastSeen;
    QString place;
    QStringList notes; ///< Why it is not shown on a volume that it may belong to.
};

LabelCells cellsOf(const LabelStatus& status);
VolumeCells cellsOf(const Volume& volume);
RegistrationCells cellsOf(const Registration& registration, const Reservations& state);
/// The alias, its format and its designation.
QStringList aliasRow(AliasValue alias, const Designation& designation, Dialect dialect);
/// " (cached)" or " (recorded …)", to follow a path's state.
QString originNote(const Path& path);
QString storeTitle(LabelStore store);

} // namespace lunmark
