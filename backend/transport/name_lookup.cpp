#include "transport/name_lookup.h"

#include "transport/transport.h"

#include <array>
#include <netdb.h>

namespace lunmark {

namespace {

Result<std::vector<Portal>> addressesOf(const Portal& portal, int flags) {
    const addrinfo hints{.ai_flags = flags, .ai_socktype = SOCK_STREAM};
    addrinfo* list = nullptr;
    if (const int code = getaddrinfo(portal.host.toUtf8().constData(), nullptr, &hints, &list); code != 0)
        return fail(QString(gai_strerror(code)) + '.');
    std::vector<Portal> addresses;
    for (const addrinfo* entry = list; entry; entry = entry->ai_next) {
        std::array<char, NI_MAXHOST> text{};
        if (getnameinfo(entry->ai_addr, entry->ai_addrlen, text.data(), text.size(), nullptr, 0, NI_NUMERICHOST) == 0)
            addresses.push_back({text.data(), portal.port});
    }
    freeaddrinfo(list);
    return addresses;
}

} // namespace

Task<Result<std::vector<Portal>>> lookUp(Portal portal, Workers& workers, std::chrono::milliseconds timeout,
                                         Cancellation cancellation) {
    auto addresses = addressesOf(portal, AI_NUMERICHOST);
    if (!addresses) {
        const auto lookup = workers.run<std::vector<Portal>>([portal] { return addressesOf(portal, 0); });
        addresses = co_await within(lookup, timeout, cancellation, timeoutError(timeout));
    }
    if (!addresses)
        co_return fail(Tr::tr("Name lookup of %1 failed: %2").arg(portal.host, addresses.error().message),
                       addresses.error().kind);
    co_return addresses;
}

} // namespace lunmark
