#pragma once

#include "base/result.h"

namespace lunmark {

struct Chap {
    QString user;
    QString secret;
    QString targetUser; ///< With the target secret, for mutual CHAP.
    QString targetSecret;
};

struct Credentials {
    Chap discovery;
    Chap session;

    /// Sets one value by its key: chap_user, chap_secret, chap_target_user, chap_target_secret, or one of those
    /// after "discovery_". Fails for another key.
    bool set(const QString& key, const QString& text);
    [[nodiscard]] QString value(const QString& key) const;
    static QStringList keys();
    /// One "key = value" a line. Errors name lines and keys, never values.
    static Result<Credentials> parse(const QByteArray& text);
    [[nodiscard]] QString serialise() const;
    [[nodiscard]] Result<> validate() const;
    [[nodiscard]] bool isEmpty() const { return discovery.user.isEmpty() && session.user.isEmpty(); }
};

} // namespace lunmark
