#pragma once

#include "changes/reservations.h"
#include "inventory/volume.h"
#include "scsi/aliases.h"

namespace lunmark {

// What both fronts put into their tables. All of it is printable, and empty where there is nothing to say.

struct VolumeCells {
    QString label;
    QString store;
    QString wwid;
    QString product;
    QString size;
    QString paths;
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

VolumeCells cellsOf(const Volume& volume);
RegistrationCells cellsOf(const Registration& registration, const Reservations& state);
/// The alias, its format and its designation.
QStringList aliasRow(AliasValue alias, const Designation& designation, Dialect dialect);
QString storeTitle(LabelStore store);

} // namespace lunmark
