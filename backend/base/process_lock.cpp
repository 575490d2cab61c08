#include "base/process_lock.h"

#include <QCryptographicHash>

#include <algorithm>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

namespace lunmark {

ProcessLock tryProcessLock(const QByteArray& name) {
    // An abstract socket name needs no file, works across users, and is freed by the kernel. Nothing listens on it.
    const QByteArray abstractName = "lunmark/" + QCryptographicHash::hash(name, QCryptographicHash::Sha256).toHex();
    sockaddr_un address{AF_UNIX, {}};
    std::ranges::copy(abstractName, &address.sun_path[1]);
    ProcessLock lock =
        std::shared_ptr<int>(new int(socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0)), [](const int* descriptor) {
            close(*descriptor);
            delete descriptor;
        });
    return bind(*static_cast<int*>(lock.get()), reinterpret_cast<sockaddr*>(&address), sizeof address) == 0 ? lock
                                                                                                            : nullptr;
}

} // namespace lunmark
