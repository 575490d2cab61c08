#pragma once

#include "scsi/inspector.h"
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
    void encode(const Decoder& decoder, const Fields& fields);

    QComboBox* kind_ = new QComboBox;
    QComboBox* dialect_ = new QComboBox;
    QPlainTextEdit* input_ = new QPlainTextEdit;
    FieldBrowser* browser_ = new FieldBrowser;
    QLabel* editHint_ =
        plainLabel(Tr::tr("Double-click a value, or press Enter on it, to change the bytes above. Nothing is sent."));
};

} // namespace lunmark::ui
