#pragma once

#include "ui/details/detail_tab.h"
#include "ui/widgets/table.h"

#include <QTimer>

namespace lunmark::ui {

class AliasesTab : public DetailTab {
public:
    explicit AliasesTab(Session& shared);

    /// Opens the editor once the list has been read. Where there is none, the tab says why.
    void editIfPossible();
    void openSets(const Volumes& volumes);

private:
    void refresh() override;
    void editList();
    void removeSelected();
    void change(const AliasTable& changes);
    void read();
    void showReading(const Result<AliasReading>& reading);

    void testSelected();
    void updateButtons();

    PathKey shownPath_;
    std::optional<AliasReading> reading_;
    bool waiting_ = false;
    bool editsWhenRead_ = false;
    QTimer recheck_;
    QLabel* scope_ = plainLabel();
    Banner* problem_ = new Banner("aliasBanner");
    Banner* testResult_ = new Banner("aliasTestBanner");
    Table* table_ =
        new Table("aliases", Tr::tr("SCSI aliases"), {Tr::tr("SCSI alias"), Tr::tr("Format"), Tr::tr("Designation")});
    QComboBox* unitKind_ = new QComboBox;
    QLineEdit* testLun_ = lineEdit("testLun");
    QPushButton* edit_ = pushButton(Tr::tr("Edit &List…"), [this] { editList(); });
    QPushButton* remove_ = pushButton(Tr::tr("Re&move…"), [this] { removeSelected(); });
    QPushButton* test_ = pushButton(Tr::tr("&Test Alias"), [this] { testSelected(); });
};

} // namespace lunmark::ui
