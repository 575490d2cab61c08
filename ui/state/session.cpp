#include "ui/state/session.h"

#include "scsi/oui.h"

namespace lunmark::ui {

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
        stopApplying_.cancel();
        workspace.cancelScans();
    });
}

void Session::editPending(std::function<void(PendingChanges&)> edit) {
    engine_.post([this, edit = std::move(edit)](Workspace&) {
        edit(pendingChanges_);
        publishPending();
    });
}

void Session::publishPending() {
    engine_.toWindow()([this, shown = std::make_shared<const PendingView>(pendingChanges_)]() mutable {
        PendingPointer old = std::exchange(pending_, std::move(shown));
        Q_EMIT pendingChanged();
        dispose(std::move(old));
    });
}

void Session::stage(std::vector<Change> changes) {
    editPending([changes = std::move(changes)](PendingChanges& pending) { pending.stage(changes); });
}

void Session::afterEdits(QObject* receiver, const std::function<void()>& then) {
    engine_.run(
        receiver, [](Workspace&) { return std::monostate(); }, [then](std::monostate) { then(); });
}

void Session::applyNow(std::vector<Change> changes) {
    if (applying_)
        return stage(std::move(changes));
    startApplying([this, changes = std::move(changes)] {
        PendingChanges::List entries = pendingChanges_.stage(changes);
        publishPending();
        return entries;
    });
}

void Session::apply(const PendingChanges::List& entries) {
    if (!applying_ && !entries.empty())
        startApplying([entries] { return entries; });
}

void Session::startApplying(const ChooseEntries& choose) {
    showProgress({});
    const auto work = [this, choose](Workspace& workspace) { return applyEntries(workspace, choose()); };
    engine_.run(this, work, [this](const Result<BatchPointer>& batch) { finishApplying(batch); });
}

Task<Result<BatchPointer>> Session::applyEntries(Workspace& workspace, PendingChanges::List entries) {
    const std::function<void(Progress)> report = [this](Progress progress) {
        // Told of every change, the window would fall behind, and Cancel would seem to come late.
        constexpr std::size_t mostReports = 200;
        if (progress.done % (progress.total / mostReports + 1) == 0)
            engine_.toWindow()([this, progress] { showProgress(progress); });
    };
    report({0, entries.size()});
    std::vector<Change> changes;
    for (const PendingChanges::Entry& entry : entries)
        changes.push_back(*entry);
    stopApplying_ = {};
    auto outcomes = co_await workspace.apply(std::move(changes), stopApplying_, report);
    if (!outcomes)
        co_return fail(outcomes.error());

    AppliedBatch batch{std::move(*outcomes)};
    PendingChanges::List settled;
    for (std::size_t index = 0; index < entries.size(); ++index) {
        const Outcome& outcome = batch.outcomes.at(index);
        const bool isSettled =
            outcome.state == ChangeState::Applied || outcome.error.kind == ErrorKind::ChangedByOthers;
        (isSettled ? settled : batch.leftPending).push_back(entries[index]);
    }
    pendingChanges_.settle(settled);
    // The rows must show what was written by the time that the window hears of it.
    if (const auto publisher = publisher_.lock())
        publisher->flush();
    publishPending();
    co_return std::make_shared<const AppliedBatch>(std::move(batch));
}

void Session::showProgress(Progress progress) {
    applying_ = progress;
    Q_EMIT applyingChanged();
}

void Session::finishApplying(const Result<BatchPointer>& batch) {
    applying_.reset();
    isCancelling_ = false;
    Q_EMIT applyingChanged();
    if (!batch)
        Q_EMIT failed(batch.error());
    else if (!(*batch)->outcomes.empty())
        Q_EMIT applied(*batch);
}

void Session::fetchCommandLog(QObject* receiver, const std::function<void(const CommandLog&)>& done) {
    engine_.run(
        receiver, [this](Workspace&) { return commandLog_; }, done);
}

} // namespace lunmark::ui
