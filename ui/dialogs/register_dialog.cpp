#include "ui/dialogs/register_dialog.h"

#include "changes/describe.h"
#include "ui/dialogs/label_dialog.h"

namespace lunmark::ui {

RegisterDialog::RegisterDialog(QWidget* owner, Session& session, const Volume& volume, const Path& path,
                               bool canNameOthers)
    : Dialog(owner, Tr::tr("Register Initiators")), session_(session), path_(VolumeRef::through(volume, path)) {
    others_->setObjectName("initiators");
    others_->setTabChangesFocus(true);
    others_->setEnabled(canNameOthers);
    QFormLayout* form = addForm();
    addVolumeRows(form, volume);
    form->addRow(Tr::tr("Path:"), plainLabel(path.shortName()));
    form->addRow(Tr::tr("&Key:"), key_);
    form->addRow(Tr::tr("&Other initiators:"), others_);
    form->addRow(QString(),
                 plainLabel(canNameOthers
                                ? Tr::tr("One a line: an iSCSI name, with or without ,i,0xISID; or fcp,WWPN · "
                                         "sas,ADDRESS · srp,ID · sbp,EUI · spi,ADDRESS,PORT")
                                : Tr::tr("Registering other initiators (SPEC_I_PT) is not supported by this device.")));
    QPushButton* go = addButton(Tr::tr("&Register…"), [this] {
        if (const auto parameters = typedParameters())
            ask(this, Tr::tr("Register %n initiator(s)?", nullptr, plural(parameters->initiators.size() + 1)),
                registrationWarning(), Tr::tr("&Register"), [this, parameters] { send(*parameters); });
    });
    const auto validate = [this, go] {
        const auto parameters = typedParameters();
        go->setEnabled(parameters.has_value());
        banner->hide();
        if (!parameters)
            banner->showMessage(Glyph::Warning, parameters.error().message);
    };
    go->setEnabled(false);
    connect(key_, &QLineEdit::textChanged, this, validate);
    connect(others_, &QPlainTextEdit::textChanged, this, validate);
    key_->setFocus();
    setPreferredSize(90, 22);
}

Result<ReserveOutParameters> RegisterDialog::typedParameters() const {
    ReserveOutParameters parameters;
    for (const QString& line : others_->toPlainText().split('\n')) {
        if (line.trimmed().isEmpty())
            continue;
        const auto id = TransportId::parse(line, path_.locations.front().dialect);
        if (!id)
            return fail(printable(line) + ": " + id.error().message);
        parameters.initiators.push_back(*id);
    }
    return parseReservationKey(key_->text()).map([&](ReservationKey key) {
        parameters.newKey = key;
        return parameters;
    });
}

void RegisterDialog::send(const ReserveOutParameters& parameters) {
    const auto work = [path = path_, parameters](Workspace& workspace) {
        return workspace.registerInitiators(path, parameters.newKey, parameters.initiators);
    };
    session_.engine().run(this, work, [this](const Result<>& done) {
        if (done)
            accept();
        else
            banner->showError(done.error());
    });
}

} // namespace lunmark::ui
