#pragma once

#include "base/moment.h"
#include "base/result.h"
#include "host/host_reader.h"

#include <memory>

namespace lunmark {

// resources/lunmark-collect, and what it prints.

QByteArray collectorScript();
constexpr auto recordingLastLine = "\nlunmark-end\n";

struct HostRecording {
    std::unique_ptr<HostReader> reader;
    bool hasLunmark = false;
    std::optional<Moment> time;
    QStringList stuck; ///< The devices and steps whose reading was given up. Printable.
};

/// `start` is the first few KiB of a file.
bool looksLikeARecording(const QByteArray& start);
/// What comes before its first line, such as a login's banner, is passed over.
Result<HostRecording> parseRecording(const QByteArray& contents);

} // namespace lunmark
