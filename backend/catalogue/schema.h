#pragma once

#include <QStringList>

namespace lunmark {

/// Entry N holds the statements that bring format N to N + 1. Released entries never change.
const QList<QStringList>& catalogueMigrations();

constexpr int catalogueApplicationId = 0x4c4e4d4b; // "LNMK"

} // namespace lunmark
