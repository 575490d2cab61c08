#pragma once

#include "ui/state/session.h"
#include "ui/widgets/banner.h"

#include <QComboBox>

namespace lunmark::ui {

/// A tab about the selected volume. It reads nothing until it is looked at.
class DetailTab : public QWidget {
public:
    /// Null if no single volume is selected.
    void setVolume(std::shared_ptr<const Volume> selected);
    /// Refreshes now if shown, else when shown next.
    void invalidate();

protected:
    explicit DetailTab(Session& shared);

    virtual void refresh() = 0;
    void showEvent(QShowEvent* event) override;

    /// A page that fills the tab, and scrolls.
    QVBoxLayout* addScrollingPage(const QString& accessibleName);
    /// A box for choosing among the volume's paths, with its caption.
    QHBoxLayout* addPathChooser();
    /// The path chosen, or else the best.
    [[nodiscard]] PathPointer path() const;

    /// For a device that a scan leaves alone: says so in `banner`, with a button that asks it after all.
    bool waitsToBeAsked(Banner& banner);

    /// Like `Engine::run`, but the result is dropped if the tab has been refreshed since.
    template <typename Work, typename Done>
    void fetch(Work work, Done done) {
        session.engine().run(this, work, [this, done, asked = generation_](const auto& result) {
            if (asked == generation_)
                done(result);
        });
    }

    Session& session;
    std::shared_ptr<const Volume> volume;
    QVBoxLayout* body = new QVBoxLayout(this);

private:
    void fillPathChooser();

    QComboBox* pathChooser_ = nullptr;
    PathKey chosenPath_;
    bool stale_ = true;
    int generation_ = 0;
};

} // namespace lunmark::ui
