#pragma once

#include "ui/widgets/dialog.h"
#include "ui/widgets/field_browser.h"

#include <QComboBox>

namespace lunmark::ui {

/// Decodes pasted hex.
class InspectorDialog : public Dialog {
public:
    explicit InspectorDialog(QWidget* owner);

private:
    void decode();

    QComboBox* kind_ = new QComboBox;
    QComboBox* dialect_ = new QComboBox;
    QPlainTextEdit* input_ = new QPlainTextEdit;
    FieldBrowser* browser_ = new FieldBrowser;
};

} // namespace lunmark::ui
