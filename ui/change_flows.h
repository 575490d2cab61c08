#pragma once

#include "ui/state/session.h"
#include "ui/widgets/banner.h"

namespace lunmark::ui {

/// Starts the label dialogs, and tells how applying went.
class ChangeFlows : public QObject {
public:
    ChangeFlows(Session& session, QWidget* window, std::function<void()> unlockForChanges);

    /// One volume gets the label editor, several the pattern.
    void label(const Volumes& selected);
    void clearLabels(const Volumes& volumes);
    void adoptNames(const Volumes& volumes);
    /// Opens the editor once the identifier has been read. Where there is none, the banner says why.
    void editIdentifier(const Volume& volume);
    void importLabels();
    void importLabelsFrom(const QString& file);

    Banner* const banner = new Banner("resultBanner");

private:
    /// Says what became of the changes that earlier runs left open.
    void reportRecovery();
    void dropPendingThatLanded(const Outcomes& settled);
    void askAboutConflicts(const std::vector<PendingConflict>& conflicts);
    void explainWayBack(const WayBack& wayBack);
    void showOutcomes(const Outcomes& outcomes);
    void offerResults(const Outcomes& outcomes);
    void offerToOverwrite(const Outcomes& outcomes);

    Session& session_;
    QWidget* window_;
    std::function<void()> unlockForChanges_;
    QTimer fade_;
    std::uint64_t scansSeen_ = 0;
};

} // namespace lunmark::ui
