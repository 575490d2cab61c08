#include "ui/source_flows.h"

#include "changes/describe.h"
#include "transport/open_iscsi.h"
#include "ui/dialogs/host_dialog.h"
#include "ui/dialogs/preferences_dialog.h"
#include "ui/state/keychain.h"

#include <QDate>
#include <QFileDialog>

namespace lunmark::ui {
namespace {

std::optional<SavedPortal> savedAs(Workspace& workspace, const SourceName& name) {
    for (const SavedPortal& portal : workspace.savedPortals().value_or(std::vector<SavedPortal>{}))
        if (portal.source.name() == name)
            return portal;
    return std::nullopt;
}

} // namespace

SourceFlows::SourceFlows(Session& session, QWidget* window) : session_(session), window_(window) {
    connect(&session, &Session::viewChanged, this, &SourceFlows::showProblems);
    connect(&session, &Session::viewChanged, this, &SourceFlows::offerUnlocking);
}

void SourceFlows::report(const Result<>& result) {
    if (!result)
        Q_EMIT session_.failed(result.error());
}

void SourceFlows::openUsualSources() {
    session_.open(Source{});
    session_.engine().run(
        this, [](Workspace& workspace) { return workspace.savedPortals(); },
        [this](const Result<std::vector<SavedPortal>>& portals) {
            // A catalogue that cannot be read shows among the view's errors.
            for (const SavedPortal& portal : portals.value_or(std::vector<SavedPortal>{}))
                openSaved(portal);
        });
}

void SourceFlows::openSaved(const SavedPortal& portal) {
    saved_.insert(portal.source.name(), portal);
    session_.engine().post([portal](Workspace& workspace) { workspace.announceSource(portal.source); });
    if (!portal.secretsInKeychain)
        return session_.open(portal.source);
    // Without the secrets the login fails, and its banner asks for them.
    loadSecrets(portal.source, this, [this, portal](const Result<Credentials>& credentials) {
        connectTo(portal.source, credentials.value_or(Credentials{}));
    });
}

void SourceFlows::takePortal(const std::optional<Source>& existing, const PortalChoice& choice) {
    const SourceName name = choice.portal.source.name();
    const bool isAnother = !existing || existing->name() != name;
    session_.engine().run(
        this, [name](Workspace& workspace) { return savedAs(workspace, name); },
        [this, existing, choice, name, isAnother](const std::optional<SavedPortal>& saved) {
            if (isAnother && saved) {
                if (std::ranges::none_of(session_.view()->sources,
                                         [&](const SourceNode& node) { return node.source.name() == name; }))
                    openSaved(*saved);
                return report(fail(
                    Tr::tr("This portal is saved already, as %1, and keeps its settings. Edit Source changes them.")
                        .arg(saved->source.title()),
                    ErrorKind::Unsupported));
            }
            if (isAnother && existing)
                close(*existing);
            connectTo(choice.portal.source, choice.credentials);
            remember(choice);
        });
}

void SourceFlows::connectTo(const Source& source, const Credentials& credentials) {
    session_.engine().post(
        [source, credentials](Workspace& workspace) { workspace.setCredentials(source.portal, credentials); });
    session_.open(source);
}

void SourceFlows::editPortal(const std::optional<Source>& existing, const std::optional<SourceError>& refusal) {
    session_.engine().run(
        this,
        [existing](Workspace& workspace) {
            return std::pair(workspace.options().initiatorName,
                             existing ? workspace.credentialsFor(existing->portal) : Credentials{});
        },
        [this, existing, refusal](const std::pair<QString, Credentials>& current) {
            auto* dialog =
                new PortalDialog(window_, current.first, existing,
                                 [this, existing](const PortalChoice& choice) { takePortal(existing, choice); });
            Credentials known = current.second;
            if (const SavedPortal saved = existing ? saved_.value(existing->name()) : SavedPortal{}; known.isEmpty()) {
                known.session.user = saved.chapName;
                known.discovery.user = saved.discoveryChapName;
            }
            dialog->showCredentials(known);
            if (refusal)
                dialog->askForSecrets(Source::parse(refusal->source.text()).value_or(Source{}).target.isEmpty());
            if (!existing)
                dialog->offerNodes(savedNodes());
            dialog->open();
        });
}

void SourceFlows::editHost(const std::optional<Source>& existing) {
    (new HostDialog(window_, existing, [this, existing](const HostChoice& choice) {
        if (existing && std::ranges::count(choice.sources, existing->name(), &Source::name) == 0)
            close(*existing);
        session_.open(choice.sources);
        for (const Source& source : choice.sources)
            remember({{source}, {}, choice.remember});
    }))->open();
}

void SourceFlows::remember(const PortalChoice& choice) {
    const Source& source = choice.portal.source;
    session_.engine().run(
        this,
        [portal = choice.portal, keep = choice.remember](Workspace& workspace) {
            return keep ? workspace.savePortal(portal) : workspace.forgetPortal(portal.source);
        },
        [this](const Result<>& saved) { report(saved); });
    const bool wasInKeychain = saved_.take(source.name()).secretsInKeychain;
    if (choice.remember)
        saved_.insert(source.name(), choice.portal);
    if (choice.portal.secretsInKeychain)
        storeSecrets(source, choice.credentials, this, [this](const Result<>& stored) { report(stored); });
    else if (wasInKeychain)
        deleteSecrets(source);
}

void SourceFlows::editPreferences(const QString& initiatorName) {
    session_.engine().run(
        this, [](Workspace& workspace) { return workspace.options(); },
        [this, initiatorName](const ConnectionOptions& options) {
            (new PreferencesDialog(window_, session_, options, initiatorName))->open();
        });
}

void SourceFlows::close(const Source& source) {
    session_.engine().post([source](Workspace& workspace) { workspace.closeSource(source); });
    if (source.kind == Source::Kind::Iscsi || source.kind == Source::Kind::Ssh)
        remember({{source}, {}, false});
}

void SourceFlows::closeWithAWayBack(const Source& source) {
    const auto work = [source](Workspace& workspace) {
        const auto saved = savedAs(workspace, source.name());
        PortalChoice was{saved.value_or(SavedPortal{source}), workspace.credentialsFor(source.portal),
                         saved.has_value()};
        was.portal.secretsInKeychain = was.portal.secretsInKeychain && !was.credentials.isEmpty();
        return was;
    };
    session_.engine().run(this, work, [this, source](const PortalChoice& was) {
        close(source);
        if (removalBanner->isHidden())
            removed_.clear();
        std::erase_if(removed_, [&](const PortalChoice& each) { return each.portal.source.name() == source.name(); });
        removed_.push_back(was);
        QStringList titles;
        for (const PortalChoice& each : removed_)
            titles << each.portal.source.title();
        removalBanner->showMessage(Glyph::Note, Tr::tr("Removed: %1.").arg(titles.join(", ")));
        removalBanner->setRemedy(titles.size() == 1 ? Tr::tr("Put It Back") : Tr::tr("Put Them Back"),
                                 [this] { putBack(); });
    });
}

void SourceFlows::putBack() {
    removalBanner->hide();
    for (const PortalChoice& was : std::exchange(removed_, {})) {
        connectTo(was.portal.source, was.credentials);
        if (was.remember)
            remember(was);
    }
}

void SourceFlows::removeSource(const Source& source) {
    const auto remove = [this, source] { closeWithAWayBack(source); };
    const auto holdsRegistration = [&](const SourceNode& node) {
        return node.holdsRegistration && node.source.name() == source.name();
    };
    if (std::ranges::any_of(session_.view()->sources, holdsRegistration))
        ask(window_, Tr::tr("Remove this source, whose session holds a registration?"), orphanWarning(),
            Tr::tr("&Remove"), remove);
    else
        remove();
}

void SourceFlows::openSnapshots() {
    chooseFilesToOpen(
        window_, Tr::tr("Open Snapshots"), Tr::tr("Snapshots and recordings (*.json *.lunmark)"), true,
        [this](const QString& file) { session_.open(Source{.kind = Source::Kind::Snapshot, .file = file}); });
}

void SourceFlows::openBundles() {
    chooseFilesToOpen(
        window_, Tr::tr("Open Support Bundles"), Tr::tr("sosreport and supportconfig (*.tar* *.txz *.tgz *.tbz *.zip)"),
        true, [this](const QString& file) { session_.open(Source{.kind = Source::Kind::Bundle, .file = file}); });
}

void SourceFlows::openSysfsCopy() {
    auto* dialog = new QFileDialog(window_, Tr::tr("Open a Copy of /sys"));
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setFileMode(QFileDialog::Directory);
    connect(dialog, &QFileDialog::fileSelected, this, [this](const QString& directory) {
        session_.open(Source{.kind = Source::Kind::Sysfs, .file = directory});
    });
    dialog->open();
}

void SourceFlows::saveSnapshot() {
    const QString suggestedName = thisHost() + '-' + QDate::currentDate().toString(Qt::ISODate) + ".json";
    chooseFileToSave(window_, Tr::tr("Save Snapshot"), suggestedName, [this](const QString& file) {
        const auto work = [shown = session_.view()->inventory, file](Workspace& workspace) {
            return workspace.saveSnapshot(shown, file);
        };
        session_.engine().run(this, work, [this, file](const Result<>& saved) {
            report(saved.map([&] { Q_EMIT session_.succeeded(savedNotice(file)); }));
        });
    });
}

void SourceFlows::unlock(Access access) {
    session_.engine().run(
        this, [access](Workspace& workspace) { return workspace.unlock(access, false); },
        [this, access](const Result<>& unlocked) {
            if (!unlocked)
                return report(unlocked.error().kind == ErrorKind::Cancelled ? Result<>() : unlocked);
            Q_EMIT session_.succeeded(access == Access::Write
                                          ? Tr::tr("This host's devices are unlocked for changes.")
                                          : Tr::tr("This host's devices are unlocked for reading."));
            for (const SourceNode& node : session_.view()->sources)
                if (node.isLocal)
                    session_.open(node.source);
        });
}

void SourceFlows::offerUnlocking() {
    const WindowView& view = *session_.view();
    if (std::exchange(shownCached_, view.hasCachedPaths) != view.hasCachedPaths) {
        unlockBanner->showMessage(Glyph::Lock, Tr::tr("This host's volumes are shown as the kernel cached them. Unlock "
                                                      "to ask the devices for their labels and path states."));
        unlockBanner->setRemedy(Tr::tr("Unlock…"), [this] { unlock(Access::Read); });
        unlockBanner->setVisible(view.hasCachedPaths);
    }
}

void SourceFlows::showProblems() {
    const WindowView& view = *session_.view();
    constexpr qsizetype mostListed = 200;
    QStringList lines;
    std::vector<const SourceError*> errors;
    for (const SourceError& each : view.inventory->errors()) {
        if (each.recorded)
            continue;
        errors.push_back(&each);
        if (lines.size() < mostListed)
            lines << (printable(each.source.text()) + ": " + each.error.message + '\n' + each.error.detail).trimmed();
    }
    lines += view.siteComplaints;
    const QStringList before = std::exchange(shownProblems_, lines);
    if (lines.isEmpty())
        return errorBanner->hide();
    // Only news brings back a banner that was closed, or puts it before another.
    const bool hasNews = !std::ranges::all_of(lines, [&](const QString& line) { return before.contains(line); });
    if (!hasNews && (lines == before || errorBanner->isHidden()))
        return;
    const QSignalBlocker quiet(hasNews ? nullptr : errorBanner);
    const QString more = errors.size() > 1 ? ' ' + Tr::tr("(and %1 more)").arg(errors.size() - 1) : QString();
    errorBanner->showMessage(Glyph::Error, lines.front().section('\n', 0, 0) + more, lines.join('\n'));
    offerRemedy();
}

void SourceFlows::offerRemedy() {
    errorBanner->setRemedy(Tr::tr("Try Again"), [this] { session_.rescan(); });
    for (const SourceNode& node : session_.view()->sources) {
        for (const SourceError& each : node.errors) {
            if (each.error.kind == ErrorKind::Authentication)
                return errorBanner->setRemedy(Tr::tr("Enter Secrets…"),
                                              [this, source = node.source, each] { editPortal(source, each); });
            const auto hostName = each.error.kind == ErrorKind::NotAdmitted ? hostInitiatorName() : std::nullopt;
            if (hostName && hostName->compare(session_.view()->initiatorName, Qt::CaseInsensitive) != 0)
                errorBanner->setRemedy(Tr::tr("Use This Host's Name…"),
                                       [this, name = *hostName] { editPreferences(name); });
        }
    }
}

} // namespace lunmark::ui
