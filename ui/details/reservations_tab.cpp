#include "ui/details/reservations_tab.h"

#include "changes/describe.h"
#include "ui/dialogs/register_dialog.h"
#include "workspace/rows.h"

#include <algorithm>

namespace lunmark::ui {

ReservationsTab::ReservationsTab(Session& shared) : DetailTab(shared) {
    QPushButton* reload = pushButton(Tr::tr("&Reload"), [this] { invalidate(); });
    addPathChooser()->addLayout(rowOf({reload}));
    state_->setClosable(false);
    body->addWidget(state_);
    body->addWidget(table_, 1);
    body->addLayout(rowOf({register_, remove_, nullptr}));
    for (QPushButton* button : {register_, remove_, reload})
        table_->offer(button);
}

void ReservationsTab::refresh() {
    state_->hide();
    table_->setRows({});
    table_->setEmptyText(volume ? Tr::tr("Reading…") : Tr::tr("Select one volume to see who has reserved it."));
    register_->setEnabled(false);
    remove_->setEnabled(false);
    if (!volume)
        return;
    if (waitsToBeAsked(*state_))
        return table_->setEmptyText({});
    fetch(
        [ref = VolumeRef::through(*volume, *path())](Workspace& workspace) { return workspace.readReservations(ref); },
        [this](const Result<PathReservations>& reading) {
            table_->setEmptyText(reading ? Tr::tr("Nobody is registered, and there is no reservation.") : QString());
            if (!reading)
                return state_->showError(reading.error());
            ownKey_ = reading->ownKey.value_or(ReservationKey{});
            showState(reading->state);
        });
}

void ReservationsTab::showState(const Reservations& state) {
    std::vector<QStringList> rows;
    for (const Registration& each : state.registrations) {
        const RegistrationCells cells = cellsOf(each, state);
        rows.push_back({cells.key, each.holds ? Tr::tr("holder") : Tr::tr("registered"), cells.targetPort,
                        cells.transport,
                        state.namesInitiators ? cells.initiator : Tr::tr("(the device does not name initiators)")});
        if (each.holds)
            state_->showMessage(
                Glyph::Note, Tr::tr("Reserved by %1: %2.").arg(registrantName(each), reservationTypeName(*each.holds)));
    }
    table_->setRows(rows);
    capabilities_ = state.capabilities;
    register_->setEnabled(!session.isReadOnly());
    remove_->setEnabled(!session.isReadOnly() && ownKey_ != ReservationKey{} &&
                        std::ranges::count(state.registrations, ownKey_, &Registration::key) > 0);
}

void ReservationsTab::registerOthers() {
    auto* dialog = new RegisterDialog(this, session, *volume, *path(), capabilities_.specifyInitiatorPorts);
    connect(dialog, &QDialog::finished, this, &ReservationsTab::invalidate);
    dialog->open();
}

void ReservationsTab::removeOwn() {
    const auto work = [ref = VolumeRef::through(*volume, *path()), key = ownKey_](Workspace& workspace) {
        return workspace.unregister(ref, key);
    };
    ask(this, Tr::tr("Remove this path's registration with key %1?").arg(toString(ownKey_)), unregistrationWarning(),
        Tr::tr("&Remove"), [this, work] {
            session.engine().run(this, work, [this](const Result<>& done) {
                if (done)
                    invalidate();
                else
                    state_->showError(done.error());
            });
        });
}

} // namespace lunmark::ui
