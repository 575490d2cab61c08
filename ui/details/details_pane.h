#pragma once

#include "ui/details/aliases_tab.h"
#include "ui/details/overview_tab.h"

#include <QTabWidget>

namespace lunmark::ui {

/// The tabs under the volume table, with any label that the volume is offered above them.
class DetailsPane : public QWidget {
public:
    explicit DetailsPane(Session& session);

    /// Null if no single volume is selected.
    void showVolume(const Volume* volume);
    [[nodiscard]] QTabWidget& tabs() const { return *tabs_; }
    [[nodiscard]] OverviewTab& overview() const { return *overview_; }
    [[nodiscard]] AliasesTab& aliases() const { return *aliases_; }

private:
    void showOffer(const Volume& volume);

    Session& session_;
    std::shared_ptr<const Volume> shown_;
    Banner* offer_ = new Banner("offerBanner");

    QTabWidget* tabs_ = new QTabWidget;
    OverviewTab* overview_;
    AliasesTab* aliases_;
};

} // namespace lunmark::ui
