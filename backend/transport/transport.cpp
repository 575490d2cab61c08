#include "transport/transport.h"

#include "base/text.h"

namespace lunmark {

Error timeoutError(std::chrono::milliseconds timeout) {
    return {Tr::tr("Timed out: no answer within %1 s.").arg(std::chrono::duration<double>(timeout).count())};
}

} // namespace lunmark
