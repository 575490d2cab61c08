#include "base/sharing.h"

#include <QHash>

namespace lunmark {
namespace {

constexpr std::size_t sharingSlots = 16'384;
constexpr qsizetype longestShared = 1024;

} // namespace

// The tables are never destroyed, since a worker thread may outlive the program's statics.

QByteArray sharedBytes(QByteArrayView bytes) {
    static auto* recent = new RecentValues<QByteArray>(sharingSlots);
    const auto copy = [bytes] { return bytes.toByteArray(); };
    if (bytes.isEmpty() || bytes.size() > longestShared)
        return copy();
    return recent->share(
        qHash(bytes), [bytes](const QByteArray& each) { return QByteArrayView(each) == bytes; }, copy);
}

QString sharedText(const QString& text) {
    static auto* recent = new RecentValues<QString>(sharingSlots);
    if (text.isEmpty() || text.size() > longestShared)
        return text;
    return recent->share(
        qHash(text), [&](const QString& each) { return each == text; }, [&] { return text; });
}

} // namespace lunmark
