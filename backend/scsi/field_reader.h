#pragma once

#include "base/result.h"
#include "scsi/field.h"

#include <QSet>

namespace lunmark {

/// Takes values out of keyed fields, for building bytes. What is missing is zero or empty, and the first error is kept.
class FieldReader {
public:
    /// The fields must outlive this.
    explicit FieldReader(const Fields& fields) : fields_(fields) {}

    [[nodiscard]] bool has(const QString& key) const;
    QString text(const QString& key);
    /// Of each field with this key.
    QStringList texts(const QString& key);
    /// Decimal, or hex after 0x.
    std::uint64_t number(const QString& key, unsigned bits);
    bool flag(const QString& key) { return number(key, 1) != 0; }
    QByteArray hex(const QString& key);
    /// The parts of each field with this key.
    std::vector<Fields> groups(const QString& key);

    /// The value, or else its default after noting the error.
    template <typename T>
    T take(const QString& key, const Result<T>& parsed) {
        if (!parsed)
            refuse(key, parsed.error().message);
        return parsed.value_or(T{});
    }
    void refuse(const QString& key, const QString& reason);

    [[nodiscard]] Result<> status() const { return status_; }
    /// The bytes, unless a value was bad, or a field was given that nothing asked for.
    [[nodiscard]] Result<QByteArray> finish(const Result<QByteArray>& bytes) const;

private:
    const Fields& fields_;
    QSet<QString> asked_;
    Result<> status_;
};

} // namespace lunmark
