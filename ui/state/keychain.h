#pragma once

#include "inventory/source.h"
#include "transport/credentials.h"

#include <QObject>

#include <functional>

// A portal's CHAP secrets in the desktop keychain. Without one they are stored nowhere.

namespace lunmark::ui {

void storeSecrets(const Source& portal, const Credentials& credentials, QObject* receiver,
                  const std::function<void(const Result<>&)>& done);
void loadSecrets(const Source& portal, QObject* receiver, const std::function<void(const Result<Credentials>&)>& done);
void deleteSecrets(const Source& portal);

} // namespace lunmark::ui
