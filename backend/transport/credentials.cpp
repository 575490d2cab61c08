#include "transport/credentials.h"

#include "base/files.h"
#include "base/text.h"

#include <array>

namespace lunmark {

namespace {

/// In the order of `Credentials::keys`.
template <typename Self>
auto valuesOf(Self& credentials) {
    auto& [discovery, session] = credentials;
    return std::array{&session.user,   &session.secret,   &session.targetUser,   &session.targetSecret,
                      &discovery.user, &discovery.secret, &discovery.targetUser, &discovery.targetSecret};
}

} // namespace

QStringList Credentials::keys() {
    return {
        "chap_user",           "chap_secret",           "chap_target_user",           "chap_target_secret",
        "discovery_chap_user", "discovery_chap_secret", "discovery_chap_target_user", "discovery_chap_target_secret"};
}

bool Credentials::set(const QString& key, const QString& text) {
    const qsizetype index = keys().indexOf(key.toLower());
    if (index >= 0)
        *valuesOf(*this).at(index) = text;
    return index >= 0;
}

Result<Credentials> Credentials::parse(const QByteArray& text) {
    const QByteArray utf8 = unicodeToUtf8(text);
    if (!isValidUtf8(utf8))
        return fail(Tr::tr("The CHAP file is neither UTF-8 nor UTF-16."));
    Credentials credentials;
    int number = 0;
    for (const QString& line : QString::fromUtf8(utf8).replace("\r\n", "\n").replace('\r', '\n').split('\n')) {
        ++number;
        if (line.trimmed().isEmpty() || line.trimmed().startsWith('#'))
            continue;
        if (!credentials.set(line.section('=', 0, 0).trimmed(), line.section('=', 1).trimmed()))
            return fail(Tr::tr("Line %1 of the CHAP file should be KEY = VALUE, with one of these keys: %2.")
                            .arg(num(number), keys().join(", ")));
    }
    return credentials;
}

QString Credentials::value(const QString& key) const {
    return *valuesOf(*this).at(keys().indexOf(key));
}

QString Credentials::serialise() const {
    QString text;
    for (const QString& key : keys())
        text += key + '=' + value(key) + '\n';
    return text;
}

Result<> Credentials::validate() const {
    // libiscsi would cut a longer value without a word.
    for (const QString* text : valuesOf(*this))
        if (text->toUtf8().size() > 255 || *text != text->trimmed() || *text != printable(*text))
            return fail(Tr::tr("CHAP names and secrets take at most 255 bytes, with no control characters and no "
                               "blanks at either end."));
    for (const Chap* chap : {&discovery, &session}) {
        if (chap->user.isEmpty() != chap->secret.isEmpty() ||
            chap->targetUser.isEmpty() != chap->targetSecret.isEmpty())
            return fail(Tr::tr("CHAP needs both a name and a secret."));
        if (chap->user.isEmpty() && !chap->targetUser.isEmpty())
            return fail(Tr::tr("Mutual CHAP needs this host's name and secret as well as the target's."));
    }
    return {};
}

} // namespace lunmark
