#pragma once

#include "changes/reservations.h"
#include "ui/details/detail_tab.h"
#include "ui/widgets/table.h"

namespace lunmark::ui {

class ReservationsTab : public DetailTab {
public:
    explicit ReservationsTab(Session& shared);

private:
    void refresh() override;
    void showState(const Reservations& state);
    void registerOthers();
    void removeOwn();

    ReservationCapabilities capabilities_;
    ReservationKey ownKey_{};
    Banner* state_ = new Banner("reservationBanner");
    Table* table_ =
        new Table("registrations", Tr::tr("Registrations"),
                  {Tr::tr("Key"), Tr::tr("Role"), Tr::tr("Target port"), Tr::tr("Transport"), Tr::tr("Initiator")});
    QPushButton* register_ = pushButton(Tr::tr("Register &Initiators…"), [this] { registerOthers(); });
    QPushButton* remove_ = pushButton(Tr::tr("Remove &Our Registration…"), [this] { removeOwn(); });
};

} // namespace lunmark::ui
