#pragma once

#include "ui/dialogs/portal_dialog.h"
#include "ui/state/session.h"

namespace lunmark::ui {

/// Opening, closing and unlocking sources, with the banners that say what is wrong with them.
class SourceFlows : public QObject {
public:
    SourceFlows(Session& session, QWidget* window);

    /// This host, and the saved portals and hosts.
    void openUsualSources();
    /// Adds a portal, or changes one that is open. With `refusal`, the dialog asks for the secrets that it calls for.
    void editPortal(const std::optional<Source>& existing = {}, const std::optional<SourceError>& refusal = {});
    /// Adds ssh hosts, or changes one that is open.
    void editHost(const std::optional<Source>& existing = {});
    /// `initiatorName` is proposed in place of the one in use.
    void editPreferences(const QString& initiatorName = {});
    void removeSource(const Source& source);
    void openSnapshots();
    void openBundles();
    void openSysfsCopy();
    void saveSnapshot();
    void unlock(Access access);

    Banner* const errorBanner = new Banner("sourceBanner");
    Banner* const unlockBanner = new Banner("unlockBanner");
    Banner* const removalBanner = new Banner("removalBanner");

private:
    void openSaved(const SavedPortal& portal);
    void takePortal(const std::optional<Source>& existing, const PortalChoice& choice);
    void putBack();
    void connectTo(const Source& source, const Credentials& credentials);
    void remember(const PortalChoice& choice);
    void close(const Source& source);
    void closeWithAWayBack(const Source& source);
    void showProblems();
    void offerUnlocking();
    void offerRemedy();
    void report(const Result<>& result);

    Session& session_;
    QWidget* window_;
    QStringList shownProblems_;
    bool shownCached_ = false;
    QHash<SourceName, SavedPortal> saved_;
    std::vector<PortalChoice> removed_; ///< Since the removal banner appeared.
};

} // namespace lunmark::ui
