#include "ui/state/engine.h"

#include <QEventLoop>

#include <future>

namespace lunmark::ui {

Engine::Engine(const ConnectionOptions& options, const QString& catalogueDirectory, const MakeObserver& makeObserver) {
    const auto started = std::make_shared<std::promise<Mailbox::Sender>>();
    auto sender = started->get_future();
    thread_ = std::thread([this, started, options, catalogueDirectory, makeObserver, reply = toWindow()] {
        QEventLoop loop;
        const Mailbox mailbox;
        Workspace workspace(options, catalogueDirectory);
        const auto observer = makeObserver(workspace, reply);
        workspace_ = &workspace;
        stop_ = [&loop] { loop.quit(); };
        started->set_value(mailbox.sender());
        loop.exec();
        workspace.shutDown();
    });
    toEngine_ = sender.get();
}

Engine::~Engine() {
    toEngine_([this] { stop_(); });
    thread_.join();
}

void Engine::post(std::function<void(Workspace&)> work) {
    toEngine_([this, work = std::move(work)] { work(*workspace_); });
}

} // namespace lunmark::ui
