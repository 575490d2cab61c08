#pragma once

#include "base/mailbox.h"
#include "workspace/workspace.h"

#include <QPointer>

#include <thread>

namespace lunmark::ui {

/// Runs the workspace on a thread of its own, so that the window never waits for a device or a disk.
class Engine {
public:
    /// Its result is made on the engine's thread, and kept until just before the workspace goes.
    using MakeObserver = std::function<std::shared_ptr<void>(Workspace&, const Mailbox::Sender& toWindow)>;

    Engine(const ConnectionOptions& options, const QString& catalogueDirectory, const MakeObserver& makeObserver);
    Q_DISABLE_COPY_MOVE(Engine)
    ~Engine();

    void post(std::function<void(Workspace&)> work);
    [[nodiscard]] Mailbox::Sender toWindow() const { return inbox_.sender(); }

    /// Runs `work`, which gives a value or a task, on the engine's thread. Then `done` gets the value on this
    /// thread, unless `receiver` is gone.
    template <typename Work, typename Done>
    void run(QObject* receiver, Work work, Done done) {
        post([work, done, guard = QPointer(receiver), reply = toWindow()](Workspace& workspace) {
            whenReady(work(workspace), [done, guard, reply](auto value) {
                reply([done, guard, result = std::move(value)] {
                    if (guard)
                        done(result);
                });
            });
        });
    }

private:
    template <typename T, typename Then>
    static Task<> whenReady(Task<T> task, Then then) {
        T value = co_await task;
        then(std::move(value));
    }
    template <typename T, typename Then>
    static void whenReady(T value, const Then& then) {
        then(std::move(value));
    }

    Mailbox inbox_;
    Mailbox::Sender toEngine_;
    // These two are for the engine's thread only.
    Workspace* workspace_ = nullptr;
    std::function<void()> stop_;
    std::thread thread_;
};

} // namespace lunmark::ui
