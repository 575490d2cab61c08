#include "transport/address.h"

#include "base/text.h"

#include <QRegularExpression>

namespace lunmark {

namespace {

QString bracketed(const QString& host) {
    return host.contains(':') ? '[' + host + ']' : host;
}

} // namespace

Result<Portal> Portal::parse(const QString& text) {
    static const QRegularExpression form(
        R"(\A(?|\[([0-9A-Fa-f:.]+(?:%[\w.-]{1,16})?)\]|([\w.-]{1,253}))(?::(\d+))?(?:,(?:-1|\d+))?\z)");
    const auto match = form.match(text.trimmed());
    if (!match.hasMatch())
        return fail(Tr::tr("A portal is HOST or HOST:PORT, with an IPv6 address in brackets."));
    const std::uint16_t port = match.captured(2).isEmpty() ? defaultPort : match.captured(2).toUShort();
    if (port == 0)
        return fail(Tr::tr("A port is a number from 1 to 65535."));
    return Portal{match.captured(1), port};
}

QString Portal::toString() const {
    return bracketed(host) + ':' + num(port);
}

Result<SshHost> SshHost::parse(const QString& text) {
    static const QRegularExpression form(
        R"(\A(?:(\w[\w.@-]{0,127})@)?(?|\[([0-9A-Fa-f:.]+(?:%[\w.-]{1,16})?)\]|(\w[\w.-]{0,252}))(?::(\d+))?\z)");
    const auto match = form.match(text);
    // The text is not repeated, since it may hold a password.
    if (!match.hasMatch())
        return fail(Tr::tr("A host is [USER@]HOST[:PORT], of letters, digits, dots and dashes, with an IPv6 address in "
                           "brackets. ssh logs in with your keys, never with a password."));
    const SshHost host{match.captured(1), match.captured(2), match.captured(3).toUShort()};
    if (host.port == 0 && !match.captured(3).isEmpty())
        return fail(Tr::tr("A port is a number from 1 to 65535."));
    return host;
}

QString SshHost::url() const {
    return "ssh://" + (user.isEmpty() ? "" : user + '@') + bracketed(name) + (port == 0 ? "" : ':' + num(port));
}

QString PathAddress::sessionUrl() const {
    return "iscsi://" + portal.toString() + '/' + target;
}

QString PathAddress::toString() const {
    if (isIscsi())
        return sessionUrl() + '/' + lun.toString();
    return remote ? remote->ssh.url() + node : node;
}

} // namespace lunmark
