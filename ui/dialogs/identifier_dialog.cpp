#include "ui/dialogs/identifier_dialog.h"

#include "changes/describe.h"
#include "scsi/identifying_information.h"
#include "ui/dialogs/label_dialog.h"

namespace lunmark::ui {

IdentifierDialog::IdentifierDialog(QWidget* owner, Session& session, const Volume& volume, QByteArray onDevice)
    : ChangeDialog(owner, Tr::tr("Device Identifier"), session), volume_(VolumeRef::to(volume)),
      onDevice_(std::move(onDevice)) {
    auto* warning = new Banner("warning");
    warning->setClosable(false);
    body->addWidget(warning);
    warning->showMessage(Glyph::Warning,
                         (deviceIdentifierWarning() + ' ' + Tr::tr("To name a volume for people, use a label.") + '\n' +
                          sccWarning(*volume.identity.inquiry))
                             .trimmed());
    notation_->setObjectName("notation");
    notation_->addItems({Tr::tr("Hex"), Tr::tr("Text")});
    value_->setObjectName("identifier");
    value_->setFont(fixedFont());
    value_->setTabChangesFocus(true);
    QFormLayout* form = addForm();
    addVolumeRows(form, volume);
    form->addRow(Tr::tr("&Edit as:"), notation_);
    form->addRow(Tr::tr("&Identifier:"), value_);
    form->addRow(QString(), count_);
    form->addRow(
        QString(),
        rowOf({pushButton(Tr::tr("List Identifier &Types"),
                          [this, &session] {
                              session.engine().run(
                                  this,
                                  [ref = volume_](Workspace& workspace) { return workspace.readIdentifierKinds(ref); },
                                  [this](const Result<std::vector<IdentifierKind>>& kinds) { showKinds(kinds); });
                          }),
               nullptr}));

    connect(value_, &QPlainTextEdit::textChanged, this, &IdentifierDialog::updatePlan);
    connect(notation_, &QComboBox::currentIndexChanged, this, &IdentifierDialog::switchNotation);
    value_->setReadOnly(session.isReadOnly());
    value_->setPlainText(hexOf(onDevice_, ' '));
    value_->setFocus();
    setPreferredSize(80, 24);
}

Result<QByteArray> IdentifierDialog::typedValue() const {
    return (notationShown_ == Hex ? parseHex(value_->toPlainText()) : value_->toPlainText().toUtf8())
        .and_then(validDeviceIdentifier);
}

void IdentifierDialog::switchNotation(int notation) {
    if (notation == notationShown_)
        return;
    const auto value = typedValue();
    const bool losesBytes = value && notation == Text && printableBytes(*value).toUtf8() != *value;
    if (!value || losesBytes) {
        notation_->setCurrentIndex(notationShown_);
        return banner->showError(
            value ? Error{Tr::tr("These bytes are not text. Clear them to type text."), ErrorKind::Unsupported}
                  : value.error());
    }
    notationShown_ = notation;
    value_->setPlainText(notation == Hex ? hexOf(*value, ' ') : QString::fromUtf8(*value));
}

void IdentifierDialog::updatePlan() {
    const auto value = typedValue();
    propose({});
    if (!value)
        return banner->showError(value.error());
    banner->hide();
    count_->setText(Tr::tr("%1 of %2 bytes. Some devices take only 64.")
                        .arg(num(value->size()), num(maximumDeviceIdentifierBytes)));
    if (*value != onDevice_)
        propose({Change(ChangeKind::DeviceIdentifier, volume_, onDevice_, *value)});
}

void IdentifierDialog::showKinds(const Result<std::vector<IdentifierKind>>& kinds) {
    if (!kinds)
        return banner->showError(kinds.error());
    QStringList parts;
    for (const IdentifierKind& kind : *kinds)
        parts << Tr::tr("%1, up to %2 bytes").arg(kind.title(), num(kind.mostBytes));
    banner->showMessage(Glyph::Note,
                        Tr::tr("The device lists: %1.").arg(parts.isEmpty() ? Tr::tr("nothing") : parts.join("; ")));
}

} // namespace lunmark::ui
