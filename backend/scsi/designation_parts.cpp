#include "scsi/designation_parts.h"

#include "base/text.h"
#include "scsi/iscsi_name.h"
#include "scsi/srp_annex.h"

#include <QRegularExpression>

#include <arpa/inet.h>

namespace lunmark {

namespace {

using Part = DesignationPart;

struct PartFacts {
    const char* key;
    const char* title;
    const char* example;
    qsizetype width; ///< Zero for text that ends in a NUL.
};

PartFacts factsOf(Part part) {
    switch (part) {
    case Part::IscsiName:
        return {"name", QT_TRANSLATE_NOOP("Lunmark", "iSCSI name"), "iqn.2001-04.com.example:array", 0};
    case Part::Ipv4:
        return {"address", QT_TRANSLATE_NOOP("Lunmark", "IPv4 address"), "192.0.2.10", 4};
    case Part::HostName:
        return {"address", QT_TRANSLATE_NOOP("Lunmark", "Host name"), "array.example.com", 0};
    case Part::Ipv6:
        return {"address", QT_TRANSLATE_NOOP("Lunmark", "IPv6 address"), "2001:db8::10", 16};
    case Part::TcpPort:
        return {"port", QT_TRANSLATE_NOOP("Lunmark", "Port"), "3260", 2};
    case Part::IpProtocol:
        return {"ip_protocol", QT_TRANSLATE_NOOP("Lunmark", "IP protocol"), "6", 2};
    case Part::Wwpn:
        return {"wwpn", QT_TRANSLATE_NOOP("Lunmark", "Port name (WWPN)"), "50:06:01:60:3b:20:19:5e", 8};
    case Part::NPort:
        return {"n_port", QT_TRANSLATE_NOOP("Lunmark", "N_Port id"), "010a00", 3};
    case Part::SrpPort:
        return {"port_id", QT_TRANSLATE_NOOP("Lunmark", "Target port identifier"), "0002c90300a1b2c00002c90300a1b2c1",
                16};
    case Part::Gid:
        return {"gid", QT_TRANSLATE_NOOP("Lunmark", "InfiniBand GID"), "fe80::2:c903:a1:b2c1", 16};
    case Part::Lid:
        return {"lid", QT_TRANSLATE_NOOP("Lunmark", "InfiniBand LID"), "18", 2};
    case Part::AnnexName:
        return {"name", QT_TRANSLATE_NOOP("Lunmark", "Target port name"), "eui.0002c90300a1b2c1", annexNameBytes};
    }
    return {"", "", "", 0};
}

Result<QByteArray> parseIpAddress(const QString& text, int family) {
    QByteArray address = zeros(family == AF_INET ? 4 : 16);
    if (text.contains(QChar::Null) || inet_pton(family, text.toUtf8().constData(), address.data()) != 1)
        return fail(family == AF_INET ? Tr::tr("This is not an IPv4 address.")
                                      : Tr::tr("This is not an IPv6 address."));
    return address;
}

QString formatIpAddress(const QByteArray& address) {
    std::array<char, INET6_ADDRSTRLEN> text{};
    return inet_ntop(address.size() == 4 ? AF_INET : AF_INET6, address.constData(), text.data(), text.size());
}

Result<QByteArray> encodeHostName(const QString& text) {
    static const QRegularExpression form(R"(\A([A-Za-z0-9_-]{1,63}\.)*[A-Za-z0-9_-]{1,63}\.?\z)");
    if (text.size() > 255 || !form.match(text).hasMatch())
        return fail(Tr::tr("A host name has letters, digits, hyphens and dots, and at most 255 characters."));
    return text.toLatin1() + '\0';
}

} // namespace

QString titleOf(Part part) {
    return Tr::tr(factsOf(part).title);
}

QString keyOf(Part part) {
    return factsOf(part).key;
}

QString exampleOf(Part part) {
    return factsOf(part).example;
}

QString defaultOf(Part part) {
    return part == Part::TcpPort || part == Part::IpProtocol ? exampleOf(part) : QString();
}

Result<QByteArray> parseFixedHex(const QString& text, qsizetype length) {
    auto bytes = parseHex(text.trimmed().toLower().remove("naa.").remove("eui."));
    if (bytes && bytes->size() != length)
        return fail(Tr::tr("This takes %1 hex digits, not %2.").arg(num(2 * length), num(2 * bytes->size())));
    return bytes;
}

Result<QByteArray> encodePart(Part part, const QString& text, Dialect dialect) {
    const QString value = text.trimmed().isEmpty() ? defaultOf(part) : text.trimmed();
    if (value.isEmpty())
        return fail(Tr::tr("This is required."));
    switch (part) {
    case Part::IscsiName:
        return validIscsiName(value, dialect).map([](const QString& name) { return name.toUtf8().append('\0'); });
    case Part::Ipv4:
        return parseIpAddress(value, AF_INET);
    case Part::Ipv6:
        return parseIpAddress(value, AF_INET6);
    case Part::HostName:
        return encodeHostName(value);
    case Part::TcpPort:
    case Part::IpProtocol:
    case Part::Lid:
        return parseNumber(value, 0xffff).map([](std::uint64_t number) { return bigEndian(number, 2); });
    case Part::AnnexName:
        return validAnnexName(value).and_then(encodeAnnexName);
    case Part::Gid:
        if (auto address = parseIpAddress(value, AF_INET6))
            return address;
        [[fallthrough]];
    default:
        return parseFixedHex(value, factsOf(part).width);
    }
}

std::optional<qsizetype> partLength(Part part, const QByteArray& bytes) {
    const qsizetype width = factsOf(part).width;
    const qsizetype length = width > 0 ? width : bytes.indexOf('\0') + 1;
    return length > 0 && length <= bytes.size() ? std::optional(length) : std::nullopt;
}

QString decodePart(Part part, const QByteArray& bytes) {
    switch (part) {
    case Part::IscsiName:
    case Part::HostName:
        return printableBytes(untilNul(bytes));
    case Part::AnnexName:
        return decodeAnnexName(bytes);
    case Part::Ipv4:
    case Part::Ipv6:
    case Part::Gid:
        return formatIpAddress(bytes);
    case Part::TcpPort:
    case Part::IpProtocol:
    case Part::Lid:
        return num(read16(bytes, 0));
    case Part::Wwpn:
        return hexOf(bytes, ':');
    default:
        return hexOf(bytes);
    }
}

} // namespace lunmark
