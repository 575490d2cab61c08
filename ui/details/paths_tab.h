#pragma once

#include "ui/details/detail_tab.h"
#include "ui/widgets/path_diagram.h"

#include <QFormLayout>

namespace lunmark::ui {

class PathsTab : public DetailTab {
public:
    explicit PathsTab(Session& shared);

private:
    void refresh() override;

    PathDiagram* diagram_ = new PathDiagram;
    QFormLayout* facts_ = new QFormLayout;
};

} // namespace lunmark::ui
