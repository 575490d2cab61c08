#include "ui/change_flows.h"

#include "changes/describe.h"
#include "changes/patterns.h"
#include "inventory/volume_name.h"
#include "ui/dialogs/identifier_dialog.h"
#include "ui/dialogs/import_dialog.h"
#include "ui/dialogs/label_dialog.h"
#include "ui/dialogs/outcomes_dialog.h"
#include "ui/dialogs/pattern_dialog.h"

#include <algorithm>

namespace lunmark::ui {

namespace {

QString overwriteQuestion(std::size_t count) {
    return Tr::tr("Overwrite %n value(s) that (has|have) been changed since?", nullptr, plural(count));
}

/// `changes` start from the values that were found.
QString overwriteExplanation(const std::vector<Change>& changes, const WindowView& view) {
    constexpr qsizetype mostListed = 6;
    QStringList lines;
    for (const Change& change : changes)
        if (lines.size() < mostListed)
            lines << Tr::tr("%1 now has %2, and would get %3.")
                         .arg(view.titleOf(change.volume()), valueText(change.kind(), change.before()),
                              valueText(change.kind(), change.after()));
    return lines.join('\n');
}

} // namespace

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
    connect(&session, &Session::applyingChanged, this, [this] {
        if (session_.applying() && session_.applying()->done == 0)
            banner->hide();
    });
    // Good news may be about the pending list as it was.
    connect(&session, &Session::pendingChanged, this, [this] {
        if (fade_.isActive())
            banner->hide();
    });
    connect(&session, &Session::applied, this, &ChangeFlows::showOutcomes);
    connect(&session, &Session::conflictsForeseen, this, &ChangeFlows::askAboutConflicts);
    connect(&session, &Session::wayBackStaged, this, &ChangeFlows::explainWayBack);
    connect(&session, &Session::failed, this, [this](const Error& error) {
        fade_.stop();
        banner->showError(error);
    });
    connect(&session, &Session::succeeded, this, [this](const QString& message) {
        banner->showMessage(Glyph::Success, message);
        fade_.start();
    });
}

void ChangeFlows::label(const Volumes& selected) {
    const Volumes volumes = selected.size() == 1 ? selected : withoutControllers(selected);
    if (volumes.size() == 1)
        (new LabelDialog(window_, session_, *volumes.front()))->open();
    else if (!volumes.empty())
        (new PatternDialog(window_, session_, session_.view(), volumes))->open();
}

void ChangeFlows::clearLabels(const Volumes& volumes) {
    // The view keeps the volumes alive.
    session_.editPending([volumes, view = session_.view()](PendingChanges& pending) {
        std::vector<Change> changes;
        for (const Volume* volume : volumes) {
            changes.push_back(planKeeping(*volume));
            std::ranges::move(planClearing(*volume), std::back_inserter(changes));
        }
        pending.stage(changes);
    });
}

void ChangeFlows::adoptNames(const Volumes& volumes) {
    (new PatternDialog(window_, session_, session_.view(), withoutControllers(volumes), adoptingPattern))->open();
}

void ChangeFlows::editIdentifier(const Volume& volume) {
    const auto work = [ref = VolumeRef::to(volume)](Workspace& workspace) {
        return workspace.readDeviceIdentifier(ref);
    };
    session_.engine().run(this, work, [this, volume](const Result<QByteArray>& current) {
        if (current)
            (new IdentifierDialog(window_, session_, volume, *current))->open();
        else
            Q_EMIT session_.failed({titleWithPlace(volume) + ": " + current.error().message, current.error().kind,
                                    current.error().detail});
    });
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

void ChangeFlows::askAboutConflicts(const std::vector<PendingConflict>& conflicts) {
    std::vector<Change> overwriting;
    PendingChanges::List conflicting;
    for (const PendingConflict& conflict : conflicts) {
        overwriting.push_back(conflict.entry->startingFrom(conflict.current));
        conflicting.push_back(conflict.entry);
    }
    const auto overwrite = [this, overwriting] {
        session_.stage(overwriting);
        session_.applyAll();
    };
    const auto leave = [this, conflicting] {
        session_.editPending([conflicting](PendingChanges& pending) { pending.discard(conflicting); });
        session_.applyAll();
    };
    ask(window_, overwriteQuestion(overwriting.size()), overwriteExplanation(overwriting, *session_.view()),
        Tr::tr("&Overwrite"), overwrite, Answer{Tr::tr("&Leave Those, Apply the Rest"), leave});
}

void ChangeFlows::explainWayBack(const WayBack& wayBack) {
    const RevertPlan& plan = wayBack.plan;
    if (!plan.refusals.empty()) {
        Q_EMIT session_.failed(plan.refusals.front().error);
        return;
    }
    if (plan.changes.empty()) {
        Q_EMIT session_.succeeded(Tr::tr("The last Apply turned out to have changed nothing."));
        return;
    }
    const QString changed = plan.changes.size() == 1 ? session_.view()->titleOf(plan.changes.front().volume())
                                                     : Tr::tr("%n value(s)", nullptr, plural(plan.changes.size()));
    QStringList sentences{Tr::tr("The way back from the last Apply, which changed %1, is now pending.").arg(changed)};
    if (wayBack.replacesItsRest)
        sentences << Tr::tr("The rest of that Apply is off the list.");
    sentences << Tr::tr("SCSI aliases and sources are not undone.");
    Q_EMIT session_.succeeded(sentences.join(' '));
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
    session_.editPending([settled](PendingChanges& pending) {
        PendingChanges::List landed;
        for (const PendingChanges::Entry& entry : pending.list())
            for (const Outcome& outcome : settled)
                if (outcome.state == ChangeState::Applied && outcome.change.asksTheSameAs(*entry))
                    landed.push_back(entry);
        pending.settle(landed);
    });
}

void ChangeFlows::offerResults(const Outcomes& outcomes) {
    fade_.stop();
    banner->setRemedy(Tr::tr("Show Results…"),
                      [this, outcomes] { (new OutcomesDialog(window_, outcomes, session_.view()))->open(); });
}

void ChangeFlows::showOutcomes(const Outcomes& outcomes) {
    if (outcomes.empty())
        return;
    const auto failure =
        std::ranges::find_if(outcomes, [](const Outcome& outcome) { return outcome.state != ChangeState::Applied; });
    const WindowView& view = *session_.view();
    const bool single = outcomes.size() == 1;
    if (failure == outcomes.end()) {
        Q_EMIT session_.succeeded(
            single ? Tr::tr("Applied. %1")
                         .arg(describe(outcomes.front().change, view.titleOf(outcomes.front().change.volume())))
                   : summarise(outcomes) + '.');
    } else {
        const QString lead = single ? view.titleOf(failure->change.volume()) + ": " + changeStateTitle(failure->state)
                                    : summarise(outcomes);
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
    std::vector<Change> changes;
    for (const Outcome& outcome : outcomes)
        if (outcome.error.kind == ErrorKind::ChangedByOthers)
            changes.push_back(outcome.change);
    if (!changes.empty())
        ask(window_, overwriteQuestion(changes.size()), overwriteExplanation(changes, *session_.view()),
            Tr::tr("&Overwrite"), [this, changes] { session_.applyNow(changes); });
}

} // namespace lunmark::ui
