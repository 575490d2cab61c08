#pragma once

#include "ui/state/engine.h"
#include "ui/state/pending_view.h"
#include "ui/state/publisher.h"

#include <deque>

namespace lunmark::ui {

using CommandLog = std::deque<LoggedCommand>;

/// How one Apply ended.
struct AppliedBatch {
    Outcomes outcomes;
    PendingChanges::List leftPending; ///< What it did not get done.
};

using BatchPointer = std::shared_ptr<const AppliedBatch>;

/// What the panes of one window share: the engine, the latest view, and the pending changes.
class Session : public QObject {
    Q_OBJECT

public:
    Session(const ConnectionOptions& options, const QString& catalogueDirectory);

    [[nodiscard]] Engine& engine() { return engine_; }
    [[nodiscard]] const ViewPointer& view() const { return view_; }
    [[nodiscard]] bool isReadOnly() const { return readOnly_; }

    void open(const std::vector<Source>& sources);
    void open(const Source& source) { open(std::vector(1, source)); }
    void rescan();
    /// Newer than the view's own.
    [[nodiscard]] const std::optional<Progress>& scanning() const { return scanning_; }
    void askDevice(const Volume& volume);
    /// Stops scans, and an Apply once its writes under way have finished.
    void cancel();
    [[nodiscard]] bool isCancelling() const { return isCancelling_; }

    /// An edit shows here only once the engine has made it. See `afterEdits`.
    [[nodiscard]] const PendingPointer& pending() const { return pending_; }
    /// `edit` runs on the engine's thread.
    void editPending(std::function<void(PendingChanges&)> edit);
    void stage(std::vector<Change> changes);
    /// Calls `then` when `pending` shows all edits so far, unless `receiver` is gone.
    void afterEdits(QObject* receiver, const std::function<void()>& then);

    /// What fails stays pending, unless someone else has changed it: `applied` leaves that to the admin.
    void apply(const PendingChanges::List& entries);
    /// Stages the changes, and applies these alone.
    void applyNow(std::vector<Change> changes);
    [[nodiscard]] const std::optional<Progress>& applying() const { return applying_; }

    /// The latest commands, oldest first.
    void fetchCommandLog(QObject* receiver, const std::function<void(const CommandLog&)>& done);

Q_SIGNALS:
    void viewChanged();
    /// Between two views.
    void scanningChanged();
    void pendingChanged();
    void applyingChanged();
    void applied(const lunmark::ui::BatchPointer& batch);
    /// Something for the window's banner.
    void failed(const lunmark::Error& error);
    void succeeded(const QString& message);

private:
    /// Picks entries on the engine's thread. It may stage them itself.
    using ChooseEntries = std::function<PendingChanges::List()>;

    void show(ViewPointer view);
    /// Frees it on the engine's thread, where that stalls no window.
    void dispose(std::shared_ptr<const void> large);
    void startApplying(const ChooseEntries& choose);
    void showProgress(Progress progress);
    void finishApplying(const Result<BatchPointer>& batch);
    // These two run on the engine's thread.
    void publishPending();
    Task<Result<BatchPointer>> applyEntries(Workspace& workspace, PendingChanges::List entries);

    bool readOnly_;
    ViewPointer view_ = std::make_shared<const WindowView>();
    PendingPointer pending_ = std::make_shared<const PendingView>();
    std::optional<Progress> scanning_;
    std::optional<Progress> applying_;
    bool isCancelling_ = false;
    // These four are for the engine's thread only.
    PendingChanges pendingChanges_;
    CommandLog commandLog_;
    Cancellation stopApplying_;
    std::weak_ptr<Publisher> publisher_;
    Engine engine_;
};

} // namespace lunmark::ui
