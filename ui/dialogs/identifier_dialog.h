#pragma once

#include "ui/dialogs/change_dialog.h"

namespace lunmark::ui {

/// The binary device identifier, as hex or as text.
class IdentifierDialog : public ChangeDialog {
public:
    IdentifierDialog(QWidget* owner, Session& session, const Volume& volume, QByteArray onDevice);

private:
    enum Notation { Hex, Text };

    [[nodiscard]] Result<QByteArray> typedValue() const;
    void switchNotation(int notation);
    void updatePlan();
    void showKinds(const Result<std::vector<IdentifierKind>>& kinds);

    VolumeRef volume_;
    QByteArray onDevice_;
    int notationShown_ = Hex;
    QComboBox* notation_ = new QComboBox;
    QPlainTextEdit* value_ = new QPlainTextEdit;
    QLabel* count_ = plainLabel();
};

} // namespace lunmark::ui
