#include "ui/dialogs/label_dialog.h"

#include "changes/describe.h"
#include "changes/label_warnings.h"
#include "inventory/volume_name.h"
#include "scsi/identifying_information.h"

namespace lunmark::ui {

void addVolumeRows(QFormLayout* form, const Volume& volume) {
    QStringList facts{volume.identity.size ? formatSize(*volume.identity.size) : QString(), volume.identity.product(),
                      printable(volume.wwid)};
    facts.removeAll(QString());
    form->addRow(Tr::tr("Volume:"), plainLabel(titleWithPlace(volume) + '\n' + facts.join(" · ")));
}

LabelDialog::LabelDialog(QWidget* owner, Session& session, Volume volume)
    : ChangeDialog(owner, Tr::tr("Label Volume"), session), volume_(std::move(volume)),
      inventory_(session.view()->inventory) {
    const auto deviceStore = storeFor(volume_, StoreChoice::Device);
    const auto hostStore = storeFor(volume_, StoreChoice::Host);
    count_->setObjectName("byteCount");
    onDevice_->setObjectName("onDevice");
    onHost_->setObjectName("onHost");
    onDevice_->setEnabled(deviceStore.has_value());
    onHost_->setEnabled(hostStore.has_value());
    const auto pending = session.pending()->labelOf(volume_);
    onDevice_->setChecked(deviceStore && pending.value_or(volume_.label()).store == LabelStore::Device);
    onHost_->setChecked(hostStore && !onDevice_->isChecked());
    text_->setText(QString::fromUtf8(pending ? pending->text : nameOf(volume_).value_or(VolumeName{}).text));
    text_->selectAll();

    QFormLayout* form = addForm();
    addVolumeRows(form, volume_);
    form->addRow(Tr::tr("&Label:"), text_);
    form->addRow(QString(), count_);
    form->addRow(Tr::tr("Store:"), onDevice_);
    if (!deviceStore) {
        QLabel* why = plainLabel(deviceStore.error().message);
        if (hostStore && volume_.deviceLabel->state == LabelState::Unsupported) {
            why->setText(Tr::tr("Like most, this device stores no labels. The label will be kept on this host."));
            why->setToolTip(plainToolTip(deviceStore.error().message));
        }
        form->addRow(QString(), why);
    }
    form->addRow(QString(), onHost_);
    if (!hostStore)
        form->addRow(QString(), plainLabel(hostStore.error().message));
    connect(text_, &QLineEdit::textChanged, this, &LabelDialog::updatePlan);
    connect(onHost_, &QRadioButton::toggled, this, &LabelDialog::updatePlan);
    updatePlan();
    text_->setFocus();
    setPreferredSize(76);
}

void LabelDialog::updatePlan() {
    const QByteArray text = text_->text().toUtf8();
    count_->setText(Tr::tr("%1 of %2 bytes").arg(num(text.size()), num(maximumLabelBytes)));
    const auto change = planLabel(volume_, text, onHost_->isChecked() ? StoreChoice::Host : StoreChoice::Device);
    propose(change ? std::vector(1, *change) : std::vector<Change>{});
    if (!change)
        banner->showError(change.error());
    else if (const QStringList warnings = labelWarnings({*change}, *inventory_); !warnings.isEmpty())
        banner->showMessage(Glyph::Warning, warnings.front());
    else if (onHost_->isChecked() && volume_.showsDeviceLabel())
        banner->showMessage(Glyph::Note, hiddenByDeviceNotice());
    else
        banner->hide();
}

} // namespace lunmark::ui
