#include "scsi/iscsi_name.h"
#include "ui/main_window.h"
#include "ui/state/preferences.h"
#include "workspace/demo.h"

#include <QApplication>
#include <QCommandLineParser>
#include <QDir>
#include <QLibraryInfo>
#include <QPalette>
#include <QTranslator>

#include <iostream>

using namespace lunmark;
using namespace lunmark::ui;

namespace {

constexpr int exitFailed = 1;
constexpr int exitUsage = 2;

int complain(const QString& message, int status) {
    std::cerr << "lunmark: " << printable(message).toStdString() << '\n';
    return status;
}

bool hasDisplay() {
    return !qEnvironmentVariableIsEmpty("DISPLAY") || !qEnvironmentVariableIsEmpty("WAYLAND_DISPLAY") ||
           !qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM");
}

void installTranslations(QCoreApplication& application) {
    const auto install = [&](const QString& name, const QString& directory) {
        auto* translator = new QTranslator(&application);
        if (translator->load(QLocale(), name, "_", directory))
            QCoreApplication::installTranslator(translator);
    };
    install("qtbase", QLibraryInfo::path(QLibraryInfo::TranslationsPath));
    install("lunmark", QCoreApplication::applicationDirPath() + "/../share/lunmark/translations");
}

void describeOptions(QCommandLineParser& parser) {
    parser.setApplicationDescription(
        Tr::tr("Finds SCSI LUNs, shows who they are, labels them and edits their SCSI alias lists."));
    parser.addHelpOption();
    parser.addVersionOption();
    parser.addOptions({{"demo", Tr::tr("Open emulated arrays, with a throw-away catalogue.")},
                       {"read-only", Tr::tr("Refuse every change.")},
                       {"sudo", Tr::tr("On the ssh hosts given here, go through sudo -n.")},
                       {"dialect", Tr::tr("standard or proposal, for the sources given here."), "NAME", "standard"},
                       {"timeout", Tr::tr("Seconds to wait for each answer."), "SECONDS"},
                       {"initiator-name", Tr::tr("The iSCSI name to log in with."), "NAME"}});
    parser.addPositionalArgument(
        "SOURCE",
        Tr::tr("A device or mount point, an iscsi:// or ssh:// URL, sysfs:DIR, bundle:PATH or a "
               "snapshot. Default: this host and the saved portals and hosts."),
        "[SOURCE...]");
}

Result<Launch> launchFrom(const QCommandLineParser& parser) {
    const auto dialect = valueIn(dialectNames, parser.value("dialect"));
    if (!dialect)
        return fail(Tr::tr("--dialect is standard or proposal."));
    const double seconds =
        parser.isSet("timeout") ? parser.value("timeout").toDouble() : static_cast<double>(preferredTimeout().count());
    if (!(seconds >= 0.01 && seconds <= maximumTimeoutSeconds))
        return fail(Tr::tr("--timeout is a number of seconds up to %1.").arg(maximumTimeoutSeconds));
    const auto initiatorName =
        parser.isSet("initiator-name") ? validIscsiName(parser.value("initiator-name")) : QString();
    if (!initiatorName)
        return fail(initiatorName.error());
    Launch launch{{std::chrono::milliseconds(qRound(seconds * 1000)), parser.isSet("read-only"), *initiatorName},
                  Workspace::defaultCatalogueDirectory(),
                  {},
                  parser.isSet("demo")};
    for (const QString& text : parser.positionalArguments()) {
        const auto source = Source::parse(text, *dialect);
        if (!source)
            return fail(source.error());
        launch.sources.push_back(*source);
        launch.sources.back().ssh.sudo = parser.isSet("sudo");
    }
    return launch;
}

/// Qt 6.4 leaves placeholders black under KDE's dark colours.
void keepPlaceholdersReadable() {
    QColor faint = QApplication::palette().text().color();
    faint.setAlpha(128);
    QPalette palette;
    palette.setColor(QPalette::PlaceholderText, faint);
    QApplication::setPalette(palette);
}

/// Before there is a QApplication, so that help and complaints need no display.
tl::expected<Launch, int> readArguments(int argc, char** argv) {
    const QCoreApplication application(argc, argv);
    QCommandLineParser parser;
    describeOptions(parser);
    if (!parser.parse(QCoreApplication::arguments()))
        return tl::unexpected(complain(parser.errorText(), exitUsage));
    parser.process(application);
    return launchFrom(parser).map_error([](const Error& error) { return complain(error.message, exitUsage); });
}

} // namespace

int main(int argc, char** argv) {
    QCoreApplication::setApplicationName("lunmark");
    QCoreApplication::setApplicationVersion(LUNMARK_VERSION);
    auto launch = readArguments(argc, argv);
    if (!launch)
        return launch.error();
    if (!hasDisplay())
        return complain(Tr::tr("There is no display to open a window on. Use lunmark-cli instead."), exitFailed);
    QApplication application(argc, argv);
    QGuiApplication::setDesktopFileName("example.lunmark.Lunmark");
    installTranslations(application);
    keepPlaceholdersReadable();

    std::optional<Demo> demo;
    if (launch->demo) {
        const auto sources = demo.emplace().start();
        if (!sources)
            return complain(sources.error().message, exitFailed);
        launch->sources.insert(launch->sources.end(), sources->begin(), sources->end());
        launch->catalogueDirectory = demo->catalogueDirectory();
    }
    MainWindow window(*launch);
    window.show();
    return QApplication::exec();
}
