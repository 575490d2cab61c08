#pragma once

#include <QHashFunctions>
#include <QStringList>

#include <tl/expected.hpp>

namespace lunmark {

/// The causes that callers act on; every other cause is `Failed`.
enum class ErrorKind {
    Failed,
    Unsupported,
    Cancelled,
    Denied,
    Authentication,
    NotAdmitted,  ///< Another initiator name may help.
    NodeUnusable, ///< Missing or held exclusively. The device may be healthy, and another node may reach it.
    NoSuchLun,    ///< The target answers, and has no volume at this LUN.
    FailedInMap,  ///< multipath does not use the path, though nothing else is wrong with it.
    WrongVolume,
    ChangedByOthers,
    OutcomeUnknown
};

struct Error {
    QString message; ///< In an admin's words.
    ErrorKind kind = ErrorKind::Failed;
    QString detail; ///< Sense data or a library's own text.

    bool operator==(const Error&) const = default;
};

inline std::size_t qHash(const Error& error, std::size_t seed = 0) {
    return qHashMulti(seed, error.message);
}

template <typename T = void>
using Result = tl::expected<T, Error>;

inline tl::unexpected<Error> fail(Error error) {
    return tl::unexpected(std::move(error));
}

inline tl::unexpected<Error> fail(QString message, ErrorKind kind = ErrorKind::Failed, QString detail = {}) {
    return fail(Error{std::move(message), kind, std::move(detail)});
}

} // namespace lunmark
