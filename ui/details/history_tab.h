#pragma once

#include "ui/details/detail_tab.h"
#include "ui/widgets/table.h"

#include <QCheckBox>

namespace lunmark::ui {

class HistoryTab : public DetailTab {
public:
    explicit HistoryTab(Session& shared);

private:
    void refresh() override;
    void showEvent(QShowEvent* event) override;
    void stageReverts(const JournalEntries& entries);
    void stage(const RevertPlan& plan);

    std::shared_ptr<const JournalEntries> entries_ = std::make_shared<const JournalEntries>();
    QCheckBox* everyVolume_ = new QCheckBox(Tr::tr("Show a&ll volumes"));
    Banner* problem_ = new Banner("historyBanner");
    Table* table_ = new Table("history", Tr::tr("History"),
                              {Tr::tr("When"), Tr::tr("Who"), Tr::tr("Change"), Tr::tr("Old"), Tr::tr("New"),
                               Tr::tr("Volume"), Tr::tr("Result")});
};

} // namespace lunmark::ui
