#include "ui/state/session.h"

#include "scsi/oui.h"

#include <set>

namespace lunmark::ui {

namespace {

/// The rows must show what was written by the time that the window hears of it.
Task<Result<Outcomes>> withViewAfter(Task<Result<Outcomes>> applying, std::weak_ptr<Publisher> publisher) {
    auto outcomes = co_await applying;
    if (const auto alive = publisher.lock())
        alive->flush();
    co_return outcomes;
}

} // namespace

Session::Session(const ConnectionOptions& options, const QString& catalogueDirectory)
    : readOnly_(options.readOnly),
      engine_(options, catalogueDirectory, [this](Workspace& workspace, const Mailbox::Sender& toWindow) {
          workspace.logCommandsTo([this](const LoggedCommand& command) {
              constexpr std::size_t commandsKept = 2000;
              commandLog_.push_back(command);
              if (commandLog_.size() > commandsKept)
                  commandLog_.pop_front();
          });
          const auto sendView = [this, toWindow](ViewPointer view) {
              toWindow([this, view = std::move(view)]() mutable { show(std::move(view)); });
          };
          const auto sendProgress = [this, toWindow](Progress progress) {
              toWindow([this, progress] {
                  scanning_ = progress;
                  Q_EMIT scanningChanged();
              });
          };
          auto publisher = std::make_shared<Publisher>(workspace, sendView, sendProgress);
          publisher_ = publisher;
          return publisher;
      }) {
    // Reading the registry on first use would stall the window.
    engine_.post([](Workspace&) { organisationOf(1); });
}

void Session::show(ViewPointer view) {
    ViewPointer old = std::exchange(view_, std::move(view));
    scanning_ = view_->scanning ? std::optional(view_->progress) : std::nullopt;
    Q_EMIT viewChanged();
    // Freeing a large view would stall the window too.
    engine_.post([discarded = std::move(old)](Workspace&) {});
}

void Session::open(const std::vector<Source>& sources) {
    engine_.post([sources](Workspace& workspace) { workspace.scan(sources); });
}

void Session::rescan() {
    engine_.post([](Workspace& workspace) { workspace.rescan(); });
}

void Session::askDevice(const Volume& volume) {
    engine_.post([ref = VolumeRef::to(volume)](Workspace& workspace) { workspace.askDevice(ref); });
}

void Session::cancel() {
    engine_.post([this](Workspace& workspace) {
        stopApplying_.cancel();
        workspace.cancelScans();
    });
}

void Session::editPending(const std::function<void(PendingChanges&)>& edit) {
    edit(pending_);
    Q_EMIT pendingChanged();
}

void Session::stage(const std::vector<Change>& changes) {
    editPending([&](PendingChanges& pending) { pending.stage(changes); });
}

void Session::applyNow(const std::vector<Change>& changes) {
    const std::set<PendingChanges::Entry> earlier(pending_.list().begin(), pending_.list().end());
    stage(changes);
    PendingChanges::List entries = pending_.list();
    std::erase_if(entries, [&](const PendingChanges::Entry& entry) { return earlier.contains(entry); });
    apply(entries);
}

void Session::apply(const PendingChanges::List& entries) {
    if (applying_ || entries.empty())
        return;
    applying_ = Progress{0, entries.size()};
    Q_EMIT applyingChanged();
    const auto report = [this, toWindow = engine_.toWindow()](Progress progress) {
        // Told of every change, the window would fall behind, and Cancel would seem to come late.
        constexpr std::size_t mostReports = 200;
        if (progress.done % (progress.total / mostReports + 1) != 0)
            return;
        toWindow([this, progress] {
            applying_ = progress;
            Q_EMIT applyingChanged();
        });
    };
    const auto work = [this, entries, report](Workspace& workspace) {
        std::vector<Change> changes;
        for (const auto& entry : entries)
            changes.push_back(*entry);
        stopApplying_ = {};
        return withViewAfter(workspace.apply(std::move(changes), stopApplying_, report), publisher_);
    };
    engine_.run(this, work, [this, entries](const Result<Outcomes>& outcomes) { finishApplying(entries, outcomes); });
}

void Session::finishApplying(const PendingChanges::List& entries, const Result<Outcomes>& outcomes) {
    applying_.reset();
    PendingChanges::List settled;
    leftPending_.clear();
    for (std::size_t index = 0; outcomes && index < entries.size(); ++index) {
        const Outcome& outcome = outcomes->at(index);
        if (outcome.state == ChangeState::Applied || outcome.error.kind == ErrorKind::ChangedByOthers)
            settled.push_back(entries[index]);
        else
            leftPending_.push_back(entries[index]);
    }
    editPending([&](PendingChanges& pending) { pending.settle(settled); });
    Q_EMIT applyingChanged();
    if (outcomes)
        Q_EMIT applied(*outcomes);
    else
        Q_EMIT failed(outcomes.error());
}

void Session::fetchCommandLog(QObject* receiver, const std::function<void(const CommandLog&)>& done) {
    engine_.run(
        receiver, [this](Workspace&) { return commandLog_; }, done);
}

} // namespace lunmark::ui
