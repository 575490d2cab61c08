#pragma once

#include "changes/pending.h"
#include "ui/state/engine.h"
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

    [[nodiscard]] const PendingChanges& pending() const { return pending_; }
    void editPending(const std::function<void(PendingChanges&)>& edit);
    void stage(const std::vector<Change>& changes);
    /// What fails stays pending, unless someone else has changed it: `applied` leaves that to the admin.
    void apply(const PendingChanges::List& entries);
    /// Stages the changes, and applies these alone.
    void applyNow(const std::vector<Change>& changes);
    [[nodiscard]] const std::optional<Progress>& applying() const { return applying_; }
    /// What the last Apply did not get done.
    [[nodiscard]] const PendingChanges::List& leftPending() const { return leftPending_; }

    /// The latest commands, oldest first.
    void fetchCommandLog(QObject* receiver, const std::function<void(const CommandLog&)>& done);

Q_SIGNALS:
    void viewChanged();
    /// Between two views.
    void scanningChanged();
    void pendingChanged();
    void applyingChanged();
    void applied(const lunmark::Outcomes& outcomes);
    /// Something for the window's banner.
    void failed(const lunmark::Error& error);
    void succeeded(const QString& message);

private:
    void show(ViewPointer view);
    void finishApplying(const PendingChanges::List& entries, const Result<Outcomes>& outcomes);

    bool readOnly_;
    ViewPointer view_ = std::make_shared<const WindowView>();
    PendingChanges pending_;
    PendingChanges::List leftPending_;
    std::optional<Progress> scanning_;
    std::optional<Progress> applying_;
    // These three are for the engine's thread only.
    CommandLog commandLog_;
    Cancellation stopApplying_;
    std::weak_ptr<Publisher> publisher_;
    Engine engine_;
};

} // namespace lunmark::ui
