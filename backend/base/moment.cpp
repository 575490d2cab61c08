#include "base/moment.h"

#include <QDateTime>

#include <mutex>

namespace lunmark {

namespace {

QDateTime dateTimeOf(Moment moment) {
    return QDateTime::fromMSecsSinceEpoch(moment.time_since_epoch().count(), Qt::UTC);
}

} // namespace

Moment newMoment() {
    static std::mutex mutex;
    static Moment latest;
    const std::scoped_lock lock(mutex);
    const Moment now = std::chrono::floor<Moment::duration>(std::chrono::system_clock::now());
    latest = std::max(now, latest + Moment::duration(1));
    return latest;
}

QString isoText(Moment moment) {
    return dateTimeOf(moment).toString(Qt::ISODateWithMs);
}

Moment momentFromIso(const QString& text) {
    const QDateTime time = QDateTime::fromString(text, Qt::ISODateWithMs);
    return Moment(Moment::duration(time.isValid() ? std::max<qint64>(time.toMSecsSinceEpoch(), 0) : 0));
}

QString localText(Moment moment) {
    return dateTimeOf(moment).toLocalTime().toString("yyyy-MM-dd hh:mm");
}

} // namespace lunmark
