#pragma once

#include "scsi/designation.h"
#include "scsi/field_reader.h"

namespace lunmark {

// Structures whose fields have fixed places, as tables that serve decoding and encoding alike.

enum class Notation { Number, Hex, Text, Lun, DeviceType, Part };

struct Place {
    const char* key;
    QString title;
    ByteRange range;
    Notation notation = Notation::Number;
    unsigned shift = 0; ///< Of a field that takes only some bits of one byte,
    unsigned bits = 0;  ///< and how many.
    DesignationPart part{};
};
using Places = std::vector<Place>;

Place bitsAt(const char* key, const QString& title, qsizetype offset, unsigned shift, unsigned bits = 1);
Place partAt(const char* key, DesignationPart part, ByteRange range);

/// Of the structure that starts at `start`.
Fields fieldsAt(const Places& places, const QByteArray& data, qsizetype start = 0);
/// `bytes` must reach to the end of every place.
void writePlaces(const Places& places, FieldReader& reader, QByteArray& bytes);

} // namespace lunmark
