#include "ui/change_flows.h"

#include "changes/describe.h"
#include "changes/patterns.h"
#include "ui/dialogs/import_dialog.h"
#include "ui/dialogs/label_dialog.h"
#include "ui/dialogs/outcomes_dialog.h"
#include "ui/dialogs/pattern_dialog.h"

#include <algorithm>

namespace lunmark::ui {

ChangeFlows::ChangeFlows(Session& session, QWidget* window, std::function<void()> unlockForChanges)
    : session_(session), window_(window), unlockForChanges_(std::move(unlockForChanges)) {
    fade_.setSingleShot(true);
    fade_.setInterval(std::chrono::seconds(8));
    fade_.callOnTimeout(banner, &Banner::hide);
    connect(&session, &Session::viewChanged, this, [this] {
        const WindowView& view = *session_.view();
        if (!view.scanning && std::exchange(scansSeen_, view.scansFinished) != view.scansFinished)
            reportRecovery();
    });
    connect(&session, &Session::applied, this, &ChangeFlows::showOutcomes);
    connect(&session, &Session::failed, this, [this](const Error& error) {
        fade_.stop();
        banner->showError(error);
    });
    connect(&session, &Session::succeeded, this, [this](const QString& message) {
        banner->showMessage(Glyph::Success, message);
        fade_.start();
    });
}

void ChangeFlows::label(const Volumes& volumes) {
    if (volumes.size() == 1)
        (new LabelDialog(window_, session_, *volumes.front()))->open();
    else if (!volumes.empty())
        (new PatternDialog(window_, session_, session_.view(), volumes))->open();
}

void ChangeFlows::clearLabels(const Volumes& volumes) {
    std::vector<Change> changes;
    for (const Volume* volume : volumes)
        std::ranges::move(planClearing(*volume), std::back_inserter(changes));
    session_.stage(changes);
}

void ChangeFlows::adoptNames(const Volumes& volumes) {
    (new PatternDialog(window_, session_, session_.view(), volumes, adoptingPattern))->open();
}

void ChangeFlows::importLabelsFrom(const QString& file) {
    (new ImportDialog(window_, session_, file))->open();
}

void ChangeFlows::importLabels() {
    chooseFilesToOpen(window_, Tr::tr("Import Labels"), Tr::tr("Listings (*.csv *.tsv *.txt *.conf bindings)"), false,
                      [this](const QString& file) {
                          // Once the file dialog has gone, so that the focus comes to the preview.
                          QTimer::singleShot(0, this, [this, file] { importLabelsFrom(file); });
                      });
}

void ChangeFlows::reportRecovery() {
    session_.engine().run(
        this, [](Workspace& workspace) { return workspace.recover(); },
        [this](const Result<Recovery>& recovery) {
            if (!recovery || recovery->summary().isEmpty())
                return;
            banner->showMessage(Glyph::Warning, recovery->summary().join(' '));
            Outcomes all = recovery->interrupted;
            all.insert(all.end(), recovery->settled.begin(), recovery->settled.end());
            offerResults(all);
            dropPendingThatLanded(recovery->settled);
        });
}

void ChangeFlows::dropPendingThatLanded(const Outcomes& settled) {
    PendingChanges::List landed;
    for (const PendingChanges::Entry& entry : session_.pending().list())
        for (const Outcome& outcome : settled)
            if (outcome.state == ChangeState::Applied && outcome.change.asksTheSameAs(*entry))
                landed.push_back(entry);
    session_.editPending([&](PendingChanges& pending) { pending.settle(landed); });
}

void ChangeFlows::offerResults(const Outcomes& outcomes) {
    fade_.stop();
    banner->setRemedy(Tr::tr("Show Results…"), [this, outcomes] { (new OutcomesDialog(window_, outcomes))->open(); });
}

void ChangeFlows::showOutcomes(const Outcomes& outcomes) {

    const auto failure =
        std::ranges::find_if(outcomes, [](const Outcome& outcome) { return outcome.state != ChangeState::Applied; });
    const bool single = outcomes.size() == 1;
    if (failure == outcomes.end()) {
        Q_EMIT session_.succeeded(single ? Tr::tr("Applied. %1").arg(describe(outcomes.front().change))
                                         : summarise(outcomes) + '.');
    } else {
        const QString lead =
            single ? failure->change.volume().title() + ": " + changeStateTitle(failure->state) : summarise(outcomes);
        Q_EMIT session_.failed({lead + ". " + failure->error.message, ErrorKind::Failed, failure->error.detail});
    }
    if (!single)
        offerResults(outcomes);
    const auto isLocal = [](const Location& each) { return each.path && !each.path->address.remote; };
    if (failure != outcomes.end() && failure->error.kind == ErrorKind::Denied &&
        std::ranges::any_of(failure->change.volume().locations, isLocal))
        banner->setRemedy(Tr::tr("Unlock for Changes…"), unlockForChanges_);
    offerToOverwrite(outcomes);
}

void ChangeFlows::offerToOverwrite(const Outcomes& outcomes) {
    constexpr qsizetype mostListed = 6;
    std::vector<Change> changes;
    QStringList lines;
    for (const Outcome& outcome : outcomes) {
        if (outcome.error.kind != ErrorKind::ChangedByOthers)
            continue;
        changes.push_back(outcome.change);
        if (lines.size() < mostListed)
            lines << outcome.change.volume().title() + ": " + outcome.error.message + ' ' +
                         Tr::tr("Yours is %1.").arg(valueText(outcome.change.kind(), outcome.change.after()));
    }
    if (!changes.empty())
        ask(window_, Tr::tr("Overwrite %n change(s) made by someone else?", nullptr, plural(changes.size())),
            lines.join('\n'), Tr::tr("&Overwrite"), [this, changes] { session_.applyNow(changes); });
}

} // namespace lunmark::ui
