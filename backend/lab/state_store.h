#pragma once

#include "base/result.h"

#include <QDir>

#include <map>

namespace lunmark::lab {

/// The two identifiers of a logical unit, as they were sent.
struct Identifiers {
    QByteArray deviceIdentifier;
    QByteArray label;

    bool operator==(const Identifiers&) const = default;
};

/// What the lab keeps across restarts: a seed for its ids, and one small file for each volume that was written to.
class StateStore {
public:
    /// Keeps nothing.
    StateStore() = default;
    static Result<StateStore> open(const QString& directory);

    [[nodiscard]] const QByteArray& seed() const { return seed_; }
    [[nodiscard]] std::optional<Identifiers> loaded(const QByteArray& serial) const;
    /// On disk when it returns.
    [[nodiscard]] Result<> save(const QByteArray& serial, const Identifiers& identifiers) const;

private:
    std::optional<QDir> directory_;
    QByteArray seed_;
    std::map<QByteArray, Identifiers> loaded_;
};

} // namespace lunmark::lab
