#include "ui/state/session.h"

#include "scsi/oui.h"

namespace lunmark::ui {

namespace {

/// The rows must show what was written by the time that the window hears of it.
Task<Result<ApplyEnd>> withViewAfter(Task<Result<ApplyEnd>> applying, std::weak_ptr<Publisher> publisher) {
    auto end = co_await applying;
    if (const auto alive = publisher.lock())
        alive->flush();
    co_return end;
}

} // namespace

Session::Session(const ConnectionOptions& options, const QString& catalogueDirectory)
    : readOnly_(options.readOnly),
      keeper_(
          [this](PendingPointer pending) {
              engine_.toWindow()([this, pending = std::move(pending)]() mutable { showPending(std::move(pending)); });
          },
          [this](Progress progress) { engine_.toWindow()([this, progress] { showApplying(progress); }); }),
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
    dispose(std::move(old));
}

void Session::dispose(std::shared_ptr<const void> large) {
    engine_.post([discarded = std::move(large)](Workspace&) {});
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
    isCancelling_ = applying_.has_value();
    Q_EMIT applyingChanged();
    engine_.post([this](Workspace& workspace) {
        keeper_.stopApplying();
        workspace.cancelScans();
    });
}

void Session::showPending(PendingPointer pending) {
    PendingPointer old = std::exchange(pending_, std::move(pending));
    Q_EMIT pendingChanged();
    dispose(std::move(old));
}

void Session::startEditing(const std::function<std::optional<WayBack>(Workspace&)>& edit) {
    ++editsUnderWay_;
    Q_EMIT editingChanged();
    engine_.run(this, edit, [this](const std::optional<WayBack>& wayBack) {
        --editsUnderWay_;
        Q_EMIT editingChanged();
        if (wayBack)
            Q_EMIT wayBackStaged(*wayBack);
    });
}

void Session::editPending(std::function<void(PendingChanges&)> edit) {
    startEditing([this, edit = std::move(edit)](Workspace&) {
        keeper_.edit(edit);
        return std::nullopt;
    });
}

void Session::stage(std::vector<Change> changes) {
    editPending([changes = std::move(changes)](PendingChanges& pending) { pending.stage(changes); });
}

void Session::undo() {
    startEditing([this](Workspace& workspace) { return keeper_.undo(workspace); });
}

void Session::applyAll() {
    if (!applying_)
        startApplying([this](Workspace& workspace) { return keeper_.applyAll(workspace); });
}

void Session::applyNow(std::vector<Change> changes) {
    if (applying_)
        return stage(std::move(changes));
    startApplying(
        [this, changes = std::move(changes)](Workspace& workspace) { return keeper_.applyNow(workspace, changes); });
}

void Session::startApplying(const std::function<Task<Result<ApplyEnd>>(Workspace&)>& apply) {
    showApplying(Progress{});
    const auto work = [this, apply](Workspace& workspace) { return withViewAfter(apply(workspace), publisher_); };
    engine_.run(this, work, [this](const Result<ApplyEnd>& end) { finishApplying(end); });
}

void Session::showApplying(std::optional<Progress> progress) {
    applying_ = progress;
    Q_EMIT applyingChanged();
}

void Session::finishApplying(const Result<ApplyEnd>& end) {
    isCancelling_ = false;
    showApplying(std::nullopt);
    if (!end)
        Q_EMIT failed(end.error());
    else if (!end->conflicts.empty())
        Q_EMIT conflictsForeseen(end->conflicts);
    else
        Q_EMIT applied(end->outcomes);
}

void Session::fetchCommandLog(QObject* receiver, const std::function<void(const CommandLog&)>& done) {
    engine_.run(
        receiver, [this](Workspace&) { return commandLog_; }, done);
}

} // namespace lunmark::ui
