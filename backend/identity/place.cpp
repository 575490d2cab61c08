#include "identity/place.h"

#include "base/text.h"

#include <QRegularExpression>

namespace lunmark {

std::optional<ScsiAddress> ScsiAddress::parse(const QString& text) {
    static const QRegularExpression form(R"(\A(\d{1,10}):(\d{1,10}):(\d{1,10}):(\d{1,20})\z)");
    const auto match = form.match(text);
    if (!match.hasMatch())
        return std::nullopt;
    return ScsiAddress{match.captured(1).toUInt(), match.captured(2).toUInt(), match.captured(3).toUInt(),
                       match.captured(4).toULongLong()};
}

QString ScsiAddress::toString() const {
    return targetName() + ':' + num(lun);
}

QString ScsiAddress::targetName() const {
    return num(host) + ':' + num(channel) + ':' + num(target);
}

} // namespace lunmark
