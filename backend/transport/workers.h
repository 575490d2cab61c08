#pragma once

#include "base/mailbox.h"
#include "base/result.h"
#include "base/task.h"
#include "base/text.h"
#include "passthrough/thread_pool.h"

namespace lunmark {

/// Runs blocking calls off this thread, and hands their results back to it.
class Workers {
public:
    /// `work` must own everything it uses: it may outlive this object.
    template <typename T>
    Task<Result<T>> run(std::function<Result<T>()> work) {
        Task<Result<T>> task;
        const bool started = pool_.start([task, work = std::move(work), post = mailbox_.sender()] {
            post([task, result = work()]() mutable { task.resolve(std::move(result)); });
        });
        if (!started)
            task.resolve(fail(Tr::tr("Too many calls are stuck in the kernel to start another.")));
        return task;
    }

private:
    Mailbox mailbox_;
    ThreadPool pool_;
};

} // namespace lunmark
