#pragma once

#include <QByteArray>
#include <QStringList>

namespace lunmark {

/// Three database nodes on one Fibre Channel array. One of them lacks a volume.
QStringList demoNodes();
/// What the collector would print there.
QByteArray demoRecordingOf(const QString& node);

} // namespace lunmark
