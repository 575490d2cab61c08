#pragma once

#include "ui/details/aliases_tab.h"

#include <QTabWidget>

namespace lunmark::ui {

/// The tabs under the volume table, with the volume's worst finding above them.
class DetailsPane : public QWidget {
public:
    explicit DetailsPane(Session& session);

    /// Null if no single volume is selected.
    void showVolume(const Volume* volume);
    [[nodiscard]] QTabWidget& tabs() const { return *tabs_; }
    [[nodiscard]] AliasesTab& aliases() const { return *aliases_; }

private:
    std::shared_ptr<const Volume> shown_;
    Banner* finding_ = new Banner("findingBanner");
    QTabWidget* tabs_ = new QTabWidget;
    AliasesTab* aliases_;
};

} // namespace lunmark::ui
