#include "workspace/demo.h"

#include "base/files.h"
#include "base/programs.h"
#include "base/text.h"
#include "workspace/demo_cluster.h"

namespace lunmark {

namespace {

Result<std::vector<Source>> withCluster(std::vector<Source> sources, const QTemporaryDir& directory) {
    for (const QString& node : demoNodes()) {
        sources.push_back({.kind = Source::Kind::Bundle, .file = directory.filePath(node)});
        if (const auto written = writeFile(sources.back().file, demoRecordingOf(node)); !written)
            return fail(written.error());
    }
    return sources;
}

} // namespace

Demo::~Demo() {
    lab_.closeWriteChannel();
    lab_.waitForFinished(2000);
}

Result<std::vector<Source>> Demo::start() {
    const auto failure = [](const QString& cause) {
        return fail(Tr::tr("The demo could not start lunmark-lab: %1").arg(cause));
    };
    if (!directory_.isValid())
        return failure(directory_.errorString());
    lab_.start(labProgram(), {"--demo", "--until-eof", "--state", directory_.filePath("lab")});
    std::vector<Source> sources;
    while (lab_.canReadLine() || lab_.waitForReadyRead()) {
        if (!lab_.canReadLine())
            continue;
        // Each line is a target and its portals.
        const QString line = QString::fromUtf8(lab_.readLine()).trimmed();
        if (line == "ready")
            return withCluster(sources, directory_);
        if (const auto source = Source::parse("iscsi://" + line.section(' ', 1, 1)))
            sources.push_back(*source);
    }
    const QString complaint = QString::fromUtf8(lab_.readAllStandardError()).trimmed();
    return failure(complaint.isEmpty() ? lab_.errorString() : complaint);
}

} // namespace lunmark
