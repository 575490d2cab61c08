#pragma once

#include "catalogue/journal.h"
#include "changes/reservations.h"
#include "exchange/comparison.h"
#include "scsi/aliases.h"
#include "scsi/identifying_information.h"
#include "scsi/inspector.h"

namespace lunmark {

// What commands other than `list` print as JSON. docs/formats.md describes the members.

QByteArray encodeLabel(const ShownLabel& label);
QByteArray encodeHostLabels(const std::vector<LabelStatus>& labels);
QByteArray encodeHistory(const std::vector<JournalEntry>& entries);
QByteArray encodeDifferences(const std::vector<Difference>& differences);
QByteArray encodeAliases(const AliasTable& table, Dialect dialect);
QByteArray encodeIdentifierKinds(const std::vector<IdentifierKind>& kinds);
QByteArray encodeReservations(const Reservations& state);
/// `kind` is the decoder's.
QByteArray encodeInspection(const QString& kind, const QByteArray& data, const Inspection& inspection, Dialect dialect);

} // namespace lunmark
