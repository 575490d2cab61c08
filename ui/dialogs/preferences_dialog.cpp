#include "ui/dialogs/preferences_dialog.h"

#include "scsi/iscsi_name.h"
#include "ui/state/preferences.h"

#include <QSpinBox>

namespace lunmark::ui {

PreferencesDialog::PreferencesDialog(QWidget* owner, Session& session, const ConnectionOptions& current,
                                     const QString& proposedName)
    : Dialog(owner, Tr::tr("Preferences")) {
    QLineEdit* initiator = lineEdit("initiatorName", defaultInitiatorName());
    initiator->setText(proposedName.isEmpty() ? current.initiatorName : proposedName);
    auto* timeout = new QSpinBox;
    timeout->setRange(1, maximumTimeoutSeconds);
    timeout->setSuffix(Tr::tr(" s"));
    timeout->setValue(static_cast<int>(std::chrono::ceil<std::chrono::seconds>(current.timeout).count()));
    QFormLayout* form = addForm();
    form->addRow(Tr::tr("&Initiator name:"), initiator);
    form->addRow(QString(),
                 plainLabel(Tr::tr("Arrays' access lists need this name; lunmark-cli uses it too. Changing it ends the "
                                   "open iSCSI sessions, and with them their SCSI alias lists.")));
    form->addRow(Tr::tr("&Timeout:"), timeout);
    addButton(Tr::tr("&Save"), [this, &session, initiator, timeout, current] {
        const auto name = validIscsiName(initiator->text().isEmpty() ? defaultInitiatorName() : initiator->text());
        if (!name)
            return banner->showError(name.error());
        ConnectionOptions options = current;
        options.initiatorName = *name;
        options.timeout = std::chrono::seconds(timeout->value());
        saveInitiatorName(*name);
        savePreferredTimeout(std::chrono::seconds(timeout->value()));
        session.engine().post([options](Workspace& workspace) { workspace.setOptions(options); });
        if (options.initiatorName != current.initiatorName)
            session.rescan();
        accept();
    });
    setPreferredSize(76);
}

} // namespace lunmark::ui
