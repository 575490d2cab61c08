#include "transport/address.h"

#include "base/text.h"

#include <QRegularExpression>

namespace lunmark {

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
    return (host.contains(':') ? '[' + host + ']' : host) + ':' + num(port);
}

QString PathAddress::sessionUrl() const {
    return "iscsi://" + portal.toString() + '/' + target;
}

QString PathAddress::toString() const {
    return isIscsi() ? sessionUrl() + '/' + lun.toString() : node;
}

} // namespace lunmark
