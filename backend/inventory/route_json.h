#pragma once

#include "base/json_writer.h"
#include "identity/place.h"

#include <QJsonObject>

namespace lunmark {

// A route's members, which snapshots and the catalogue share.

void writeRouteMembers(JsonWriter& json, const Route& route);
Route routeFromJson(const QJsonObject& object);

} // namespace lunmark
