#pragma once

#include "ui/details/detail_tab.h"
#include "ui/widgets/table.h"

#include <QTimer>

namespace lunmark::ui {

class AliasesTab : public DetailTab {
public:
    explicit AliasesTab(Session& shared);

    void editList();
    void openSets(const Volumes& volumes);

private:
    void refresh() override;
    void read();
    void showReading(const Result<AliasReading>& reading);
    void restoreLost();
    void testSelected();
    void updateButtons();

    PathKey shownPath_;
    std::optional<AliasReading> reading_;
    bool waiting_ = false;
    QTimer recheck_;
    QLabel* scope_ = plainLabel();
    Banner* problem_ = new Banner("aliasBanner");
    Banner* testResult_ = new Banner("aliasTestBanner");
    Table* table_ =
        new Table("aliases", Tr::tr("SCSI aliases"), {Tr::tr("SCSI alias"), Tr::tr("Format"), Tr::tr("Designation")});
    QComboBox* unitKind_ = new QComboBox;
    QLineEdit* testLun_ = lineEdit("testLun");
    QPushButton* edit_ = pushButton(Tr::tr("Edit &List…"), [this] { editList(); });
    QPushButton* test_ = pushButton(Tr::tr("&Test Alias"), [this] { testSelected(); });
};

} // namespace lunmark::ui
