#pragma once

#include "inventory/inventory.h"
#include "scsi/aliases.h"
#include "ui/widgets/dialog.h"

#include <QComboBox>

namespace lunmark::ui {

/// A typed form for one SCSI alias.
class AliasEntryDialog : public Dialog {
public:
    struct Setup {
        Dialect dialect = Dialect::Standard;
        AliasTable table;
        std::optional<AliasValue> editing;
        std::vector<DesignationForm> discovered;
    };

    AliasEntryDialog(QWidget* owner, Setup setup, const std::function<void(AliasValue, const Designation&)>& onChosen);

private:
    void showForm(const DesignationForm& form);
    [[nodiscard]] DesignationForm typedForm() const;
    [[nodiscard]] Result<std::pair<AliasValue, Designation>> typedEntry() const;
    void validate();

    Setup setup_;
    std::vector<DesignationKind> kinds_;
    std::optional<Designation> unknownFormat_;
    QFormLayout* form_ = addForm();
    QLineEdit* alias_ = lineEdit("alias");
    QComboBox* kind_ = new QComboBox;
    std::map<DesignationPart, QLineEdit*> edits_;
    QPushButton* ok_ = nullptr;
};

/// The target ports that Lunmark has seen, as designations.
std::vector<DesignationForm> discoveredTargets(const Inventory& inventory);

} // namespace lunmark::ui
