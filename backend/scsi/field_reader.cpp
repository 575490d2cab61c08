#include "scsi/field_reader.h"

#include "base/text.h"

namespace lunmark {

bool FieldReader::has(const QString& key) const {
    return std::ranges::count(fields_, key, &Field::key) > 0;
}

QStringList FieldReader::texts(const QString& key) {
    asked_.insert(key);
    QStringList values;
    for (const Field& field : fields_)
        if (field.key == key)
            values << field.value;
    return values;
}

QString FieldReader::text(const QString& key) {
    const QStringList values = texts(key);
    if (values.size() > 1)
        refuse(key, Tr::tr("It is given twice."));
    return values.value(0);
}

std::uint64_t FieldReader::number(const QString& key, unsigned bits) {
    const std::uint64_t largest = ~std::uint64_t{0} >> (64 - bits);
    const QString value = text(key);
    return has(key) ? take(key, parseNumber(value, largest)) : 0;
}

QByteArray FieldReader::hex(const QString& key) {
    const QString value = text(key);
    return value.isEmpty() ? QByteArray() : take(key, parseHex(value));
}

std::vector<Fields> FieldReader::groups(const QString& key) {
    asked_.insert(key);
    std::vector<Fields> found;
    for (const Field& field : fields_)
        if (field.key == key)
            found.push_back(field.children);
    return found;
}

void FieldReader::refuse(const QString& key, const QString& reason) {
    if (status_)
        status_ = fail(Tr::tr("“%1”: %2").arg(printable(key.left(60)), reason));
}

Result<QByteArray> FieldReader::finish(const Result<QByteArray>& bytes) const {
    if (!status_)
        return fail(status_.error());
    for (const Field& field : fields_)
        if (!field.key.isEmpty() && !asked_.contains(field.key))
            return fail(Tr::tr("“%1” has no place here, given the other values.").arg(printable(field.key.left(60))));
    return bytes;
}

} // namespace lunmark
