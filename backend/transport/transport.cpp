#include "transport/transport.h"

#include "base/text.h"

namespace lunmark {

Error timeoutError(std::chrono::milliseconds timeout) {
    return {Tr::tr("Timed out: no answer within %1 s.").arg(std::chrono::duration<double>(timeout).count())};
}

Reply withheldFromDeviceType() {
    return Reply::unanswered(Delivery::NotSent,
                             {Tr::tr("This is not supported by this type of device, to which the command may mean "
                                     "something else. It was not sent."),
                              ErrorKind::Unsupported});
}

} // namespace lunmark
