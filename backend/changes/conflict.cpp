#include "changes/conflict.h"

#include "base/text.h"
#include "changes/describe.h"

namespace lunmark {

Result<> checkNotChangedByOthers(const Change& change, const QByteArray& current) {
    if (current == change.before() || current == change.after() || change.overwrites())
        return {};
    return fail(Tr::tr("Someone has changed it from %1 to %2 in the meantime.")
                    .arg(valueText(change.kind(), change.before()), valueText(change.kind(), current)),
                ErrorKind::ChangedByOthers);
}

} // namespace lunmark
