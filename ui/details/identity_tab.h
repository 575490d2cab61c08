#pragma once

#include "ui/details/detail_tab.h"
#include "ui/widgets/field_browser.h"

namespace lunmark::ui {

class IdentityTab : public DetailTab {
public:
    explicit IdentityTab(Session& shared);

private:
    void refresh() override;

    QLabel* summary_ = plainLabel();
    FieldBrowser* browser_ = new FieldBrowser;
};

} // namespace lunmark::ui
