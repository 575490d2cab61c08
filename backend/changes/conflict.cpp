#include "changes/conflict.h"

#include "changes/describe.h"

#include <utility>

namespace lunmark {

Result<> adoptCurrentValue(Change& change, const QByteArray& current) {
    const QByteArray expected = std::exchange(change.before, current);
    if (current == expected || current == change.after || change.overwrite)
        return {};
    return fail(Tr::tr("Someone has changed it from %1 to %2 in the meantime.")
                    .arg(valueText(change.kind, expected), valueText(change.kind, current)),
                ErrorKind::ChangedByOthers);
}

} // namespace lunmark
