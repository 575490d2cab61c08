#include "host/collector.h"

#include "base/files.h"
#include "base/names.h"
#include "base/text.h"
#include "host/recorded_host.h"

#include <QRegularExpression>

namespace lunmark {
namespace {

constexpr int recordingFormat = 1;

constexpr auto queryNames = std::to_array<Named<HostQuery>>({{HostQuery::MapOpenCounts, "open-counts"},
                                                             {HostQuery::MapStatus, "map-status"},
                                                             {HostQuery::PathStates, "path-states"}});

/// From a line of ls -l, as `HostReader::deviceAt` names it.
QString deviceInListing(const QString& line) {
    static const QRegularExpression form(R"(\A([bc]).*? (\d+), +(\d+) )");
    const auto match = form.match(line);
    if (!match.hasMatch())
        return {};
    return (match.captured(1) == "b" ? "block/" : "char/") + match.captured(2) + ':' + match.captured(3);
}

QHash<QString, QStringList> openDevicesIn(const QString& listing) {
    QHash<QString, QStringList> byPid;
    QString pid;
    for (const QString& line : listing.split('\n')) {
        if (line.startsWith("/proc/"))
            pid = line.section('/', 2, 2);
        else if (const QString device = deviceInListing(line); !device.isEmpty())
            byPid[pid] << device;
    }
    for (QStringList& devices : byPid)
        devices.removeDuplicates();
    return byPid;
}

class RecordingBuilder {
public:
    void add(const QByteArray& heading, const QByteArray& contents) {
        const QByteArray kind = heading.left(heading.indexOf(' '));
        const QString subject = QString::fromUtf8(heading.mid(kind.size() + 1));
        if (kind == "text")
            host_->addFile(subject, contents);
        else if (kind == "hex")
            host_->addFile(subject, QByteArray::fromHex(contents));
        else if (kind == "link")
            host_->addLink(subject, QString::fromUtf8(contents.chopped(contents.isEmpty() ? 0 : 1)));
        else if (kind == "node")
            host_->addNode(subject, deviceInListing(QString::fromUtf8(contents)));
        else if (kind == "udev")
            addUdevDatabase(QString::fromUtf8(contents));
        else if (kind == "open")
            openDevices_ = openDevicesIn(QString::fromUtf8(contents));
        else if (kind == "hidden")
            host_->hideProcess(subject);
        else if (const auto query = valueIn(queryNames, subject); query && kind == "answer")
            host_->addAnswer(*query, contents);
        else if (kind == "has")
            recording_.hasLunmark = recording_.hasLunmark || subject == "lunmark-cli";
        else if (kind == "time" && subject.toUInt() > 0)
            recording_.time = Moment(std::chrono::seconds(subject.toUInt()));
        else if (kind == "stuck")
            recording_.stuck << printable(subject.left(200));
    }

    HostRecording finish() {
        // What hung may be just what would have shown a disk to be in use.
        if (openDevices_ && recording_.stuck.isEmpty())
            host_->setOpenDevices(*openDevices_);
        recording_.reader = std::move(host_);
        return std::move(recording_);
    }

private:
    /// Its lines are bMAJOR:MINOR:S:LINK and bMAJOR:MINOR:E:KEY=VALUE.
    void addUdevDatabase(const QString& text) {
        static const QRegularExpression form(R"(\Ab((\d+):(\d+)):([SE]):(.*))");
        QHash<QString, UdevProperties> byName;
        for (const QString& line : text.split('\n')) {
            const auto match = form.match(line);
            const QString name = host_->resolve("/sys/dev/block/" + match.captured(1)).section('/', -1);
            if (name.isEmpty())
                continue;
            UdevProperties& properties = byName[name];
            properties["MAJOR"] = match.captured(2);
            properties["MINOR"] = match.captured(3);
            const QString value = match.captured(5);
            if (match.captured(4) == "E") {
                properties[value.section('=', 0, 0)] = value.section('=', 1);
            } else {
                properties["DEVLINKS"] += "/dev/" + value + ' ';
                host_->addLink("/dev/" + value, "/dev/" + name);
            }
        }
        for (auto each = byName.cbegin(); each != byName.cend(); ++each)
            host_->addUdevProperties(each.key(), each.value());
    }

    std::unique_ptr<RecordedHost> host_ = std::make_unique<RecordedHost>();
    std::optional<QHash<QString, QStringList>> openDevices_;
    HostRecording recording_;
};

QRegularExpressionMatch firstLineIn(const QByteArray& text) {
    static const QRegularExpression form(R"((?:\A|\n)lunmark-host (\d{1,6})\n)");
    return form.match(QString::fromLatin1(text.left(0x10000)));
}

/// A terminal on the way, or PowerShell's ">", changes line ends and the encoding.
QByteArray asPrinted(const QByteArray& contents) {
    return unicodeToUtf8(contents).replace("\r\n", "\n");
}

} // namespace

QByteArray collectorScript() {
    return
#include "lunmark-collect.inc"
        ;
}

bool looksLikeARecording(const QByteArray& start) {
    return firstLineIn(asPrinted(start)).hasMatch();
}

Result<HostRecording> parseRecording(const QByteArray& contents) {
    const QByteArray text = asPrinted(contents) + '\n';
    const auto first = firstLineIn(text);
    if (!first.hasMatch())
        return fail(Tr::tr("This is not what Lunmark's collector prints."));
    if (first.captured(1).toInt() > recordingFormat)
        return fail(Tr::tr("This recording has format %1, from a newer Lunmark; this one reads up to format %2.")
                        .arg(first.captured(1), num(recordingFormat)));
    const qsizetype end = text.indexOf(recordingLastLine, first.capturedEnd() - 1);
    if (end < 0)
        return fail(Tr::tr("The recording is cut short: it lacks its last line. Make it again."));

    if (text.indexOf("\nlunmark-host ", first.capturedEnd() - 1) >= 0)
        return fail(Tr::tr("There are several recordings in this file. Give each a file of its own."));

    RecordingBuilder builder;
    QByteArray heading;
    QByteArray body;
    for (qsizetype start = first.capturedEnd(); start <= end;) {
        const qsizetype next = text.indexOf('\n', start) + 1;
        if (text[start] == ' ')
            body.append(text.constData() + start + 1, next - start - 1);
        else if (next > start + 1)
            builder.add(std::exchange(heading, text.mid(start, next - start - 1)), std::exchange(body, {}));
        start = next;
    }
    builder.add(heading, body);
    return builder.finish();
}

} // namespace lunmark
