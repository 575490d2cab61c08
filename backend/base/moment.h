#pragma once

#include <QString>

#include <chrono>

namespace lunmark {

using Moment = std::chrono::sys_time<std::chrono::milliseconds>;

/// Later than every moment that this process was given before, so that two scans are never taken for one.
Moment newMoment();
/// ISO 8601 in UTC.
QString isoText(Moment moment);
/// The epoch if the text is no ISO 8601 time.
Moment momentFromIso(const QString& text);
/// To the minute, in the local time zone.
QString localText(Moment moment);

} // namespace lunmark
