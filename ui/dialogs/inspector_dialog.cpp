#include "ui/dialogs/inspector_dialog.h"

#include "base/files.h"
#include "base/limits.h"
#include "exchange/encoding.h"
#include "exchange/hex_input.h"
#include "scsi/inspector.h"
#include "ui/dialogs/portal_dialog.h"

namespace lunmark::ui {

namespace {

constexpr qsizetype largestPaste = 256 * limits::kibibyte;

}

InspectorDialog::InspectorDialog(QWidget* owner) : Dialog(owner, Tr::tr("Decode Hex"), QDialogButtonBox::Close) {
    kind_->setObjectName("kind");
    kind_->setMinimumWidth(24 * fontMetrics().averageCharWidth());
    kind_->addItem(Tr::tr("Automatic"));
    for (const Decoder& decoder : decoders())
        kind_->addItem(decoder.title);
    input_->setObjectName("hex");
    input_->setAccessibleName(Tr::tr("Hex to decode"));
    input_->setPlaceholderText(Tr::tr("Paste hex or any dump here, such as the output of sg_vpd -H -p di /dev/sda"));
    input_->setFont(fixedFont());
    input_->setTabChangesFocus(true);
    input_->setFixedHeight(7 * fontMetrics().height());
    const auto load = [this](const QString& file) {
        const auto bytes = readFile(file, largestPaste).and_then(bytesOfDump);
        if (!bytes)
            return banner->showError(bytes.error());
        input_->setPlainText(hexOf(*bytes, ' '));
    };
    body->addLayout(rowOf({labelFor(kind_, Tr::tr("&Kind:")), kind_, labelFor(dialect_, Tr::tr("&Dialect:")),
                           fillWithDialects(dialect_), nullptr, pushButton(Tr::tr("&Open File…"), [this, load] {
                               chooseFilesToOpen(this, Tr::tr("Open File"),
                                                 Tr::tr("Hex and binary files (*.hex *.bin *.txt vpd_pg*)"), false,
                                                 load);
                           })}));
    body->addWidget(input_);
    body->addWidget(browser_, 1);
    body->addWidget(editHint_);
    editHint_->hide();
    connect(input_, &QPlainTextEdit::textChanged, this, &InspectorDialog::decode);
    for (QComboBox* box : {kind_, dialect_})
        connect(box, &QComboBox::currentIndexChanged, this, &InspectorDialog::decode);
    input_->setFocus();
    setPreferredSize(130, 36);
}

void InspectorDialog::decode() {
    const QString text = input_->toPlainText();
    const auto bytes =
        text.size() > largestPaste
            ? fail(Tr::tr("That is more than the limit of %1. Use lunmark-cli decode.").arg(formatSize(largestPaste)))
            : parseHexText(text);
    const int chosen = kind_->currentIndex() - 1;
    const auto decoder = chosen < 0 ? bytes.and_then(decoderThatFits)
                                    : bytes.map([&](const QByteArray&) { return &decoders().at(chosen); });
    const auto inspection = decoder.and_then(
        [&](const Decoder* each) { return each->decode(*bytes, static_cast<Dialect>(dialect_->currentIndex())); });
    kind_->setItemText(0, chosen < 0 && decoder ? Tr::tr("Automatic: %1").arg((*decoder)->title) : Tr::tr("Automatic"));
    const bool canEncode = inspection && (*decoder)->build;
    editHint_->setVisible(canEncode);
    browser_->setEditable({});
    if (canEncode)
        browser_->setEditable([this, each = *decoder](const Fields& fields) { encode(*each, fields); });
    browser_->display(bytes.value_or(QByteArray()), inspection.value_or(Inspection{}), canEncode ? 3 : 1);
    if (!inspection && !text.trimmed().isEmpty())
        banner->showError(inspection.error());
    else if (inspection && !inspection->findings.empty() && inspection->findings.front().severity != Severity::Note)
        banner->showMessage(Glyph::Warning, inspection->findings.front().message);
    else
        banner->hide();
}

void InspectorDialog::encode(const Decoder& decoder, const Fields& fields) {
    const auto bytes = decoder.build(fields, static_cast<Dialect>(dialect_->currentIndex()));
    if (!bytes)
        return banner->showError(bytes.error());
    input_->setPlainText(hexLines(*bytes));
}

} // namespace lunmark::ui
