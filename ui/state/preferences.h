#pragma once

#include <QSettings>

#include <chrono>

namespace lunmark::ui {

inline QSettings userSettings() {
    return QSettings("lunmark", "lunmark");
}

std::chrono::seconds preferredTimeout();
void savePreferredTimeout(std::chrono::seconds timeout);

} // namespace lunmark::ui
