#pragma once

#include "ui/details/detail_tab.h"

#include <QTreeWidget>

namespace lunmark::ui {

/// Whether the volume is in use, and what is stacked on it.
class UseTab : public DetailTab {
public:
    explicit UseTab(Session& shared);

private:
    void refresh() override;

    QLabel* verdict_ = plainLabel();
    QLabel* reservation_ = plainLabel();
    QTreeWidget* tree_ = new QTreeWidget;
};

} // namespace lunmark::ui
