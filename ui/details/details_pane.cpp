#include "ui/details/details_pane.h"

#include "ui/details/history_tab.h"
#include "ui/details/identity_tab.h"
#include "ui/details/paths_tab.h"
#include "ui/details/reservations_tab.h"
#include "ui/dialogs/attach_dialog.h"

namespace lunmark::ui {

DetailsPane::DetailsPane(Session& session)
    : session_(session), overview_(new OverviewTab(session)), aliases_(new AliasesTab(session)) {
    tabs_->setObjectName("details");
    tabs_->setAccessibleName(Tr::tr("Details of the selected volume"));
    tabs_->addTab(overview_, Tr::tr("Overview"));
    tabs_->addTab(new IdentityTab(session), Tr::tr("Identity"));
    tabs_->addTab(new PathsTab(session), Tr::tr("Paths"));
    tabs_->addTab(aliases_, Tr::tr("SCSI aliases"));
    tabs_->addTab(new ReservationsTab(session), Tr::tr("Reservations"));
    tabs_->addTab(new HistoryTab(session), Tr::tr("History"));

    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(2);

    layout->addWidget(offer_);
    layout->addWidget(tabs_, 1);
}

void DetailsPane::showOffer(const Volume& volume) {
    const auto finding = std::ranges::find(volume.findings, FindingCode::LabelUnsure, &Finding::code);
    if (finding == volume.findings.end())
        return;
    offer_->showMessage(Glyph::Label, finding->message);
    if (session_.isReadOnly())
        return;
    offer_->setRemedy(Tr::tr("Attach Label…"), [this, id = volume.offers.front().id, key = volume.key()] {
        for (const LabelStatus& status : session_.view()->inventory->labels())
            if (status.label->id == id)
                (new AttachDialog(window(), session_, status, key))->open();
    });
}

void DetailsPane::showVolume(const Volume* volume) {
    // Most new views leave this volume as it was, and the tabs keep their place.
    if (volume ? shown_ && shown_->paths == volume->paths && shown_->findings == volume->findings &&
                     shown_->labelOffTheDevice() == volume->labelOffTheDevice()
               : !shown_)
        return;
    shown_ = volume ? std::make_shared<const Volume>(*volume) : nullptr;

    offer_->hide();
    if (volume)
        showOffer(*volume);
    const Severity worst = volume ? volume->worstSeverity().value_or(Severity::Note) : Severity::Note;
    tabs_->setTabIcon(0, worst > Severity::Note ? iconOf(worst) : QIcon());
    for (int index = 0; index < tabs_->count(); ++index)
        dynamic_cast<DetailTab&>(*tabs_->widget(index)).setVolume(shown_);
}

} // namespace lunmark::ui
