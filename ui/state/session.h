#pragma once

#include "ui/state/engine.h"
#include "ui/state/pending_keeper.h"
#include "ui/state/publisher.h"

#include <deque>

namespace lunmark::ui {

using CommandLog = std::deque<LoggedCommand>;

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

    /// Edits and Apply take place on the engine's thread, in the order asked for, and show here afterwards.
    [[nodiscard]] const PendingPointer& pending() const { return pending_; }
    /// Whether `pending` may be behind.
    [[nodiscard]] bool isEditing() const { return editsUnderWay_ > 0; }
    void editPending(std::function<void(PendingChanges&)> edit);
    void stage(std::vector<Change> changes);
    /// See `PendingKeeper::undo`.
    void undo();
    /// What fails stays pending, unless someone else has changed it: `applied` leaves that to the admin.
    void applyAll();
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
    void editingChanged();
    void applyingChanged();
    void applied(const lunmark::Outcomes& outcomes);
    /// In place of `applied`: these have been changed since they were staged, so `applyAll` has written nothing.
    void conflictsForeseen(const std::vector<lunmark::PendingConflict>& conflicts);
    void wayBackStaged(const lunmark::ui::WayBack& wayBack);
    /// Something for the window's banner.
    void failed(const lunmark::Error& error);
    void succeeded(const QString& message);

private:
    void show(ViewPointer view);
    void showPending(PendingPointer pending);
    /// `edit` runs on the engine's thread.
    void startEditing(const std::function<std::optional<WayBack>(Workspace&)>& edit);
    void showApplying(std::optional<Progress> progress);
    /// Frees it on the engine's thread, where that stalls no window.
    void dispose(std::shared_ptr<const void> large);
    void startApplying(const std::function<Task<Result<ApplyEnd>>(Workspace&)>& apply);
    void finishApplying(const Result<ApplyEnd>& end);

    bool readOnly_;
    ViewPointer view_ = std::make_shared<const WindowView>();
    PendingPointer pending_ = std::make_shared<const PendingView>();
    std::optional<Progress> scanning_;
    std::optional<Progress> applying_;
    int editsUnderWay_ = 0;
    bool isCancelling_ = false;
    // These three are for the engine's thread only.
    PendingKeeper keeper_;
    CommandLog commandLog_;
    std::weak_ptr<Publisher> publisher_;
    Engine engine_;
};

} // namespace lunmark::ui
