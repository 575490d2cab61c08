#pragma once

#include "base/result.h"
#include "base/task.h"
#include "passthrough/sg_io.h"

#include <QIODevice>

#include <map>

namespace lunmark {

/// Our end of lunmark-helper's protocol, whatever carries its frames.
class HelperPipe {
public:
    /// Resolves when the helper greets us, or when the pipe is closed.
    [[nodiscard]] Task<Result<>> greeting() const { return greeting_; }
    [[nodiscard]] bool isOpen() const { return isOpen_; }

    Task<Result<RawReply>> send(QIODevice& toHelper, RawRequest request);
    /// False if these are not the frames of this version's helper.
    [[nodiscard]] bool receive(const QByteArray& bytes);
    /// Fails all that is outstanding.
    void close(const Error& reason);

private:
    QByteArray input_;
    bool isOpen_ = false;
    Task<Result<>> greeting_;
    std::uint32_t nextId_ = 1;
    std::map<std::uint32_t, Task<Result<RawReply>>> outstanding_;
};

} // namespace lunmark
