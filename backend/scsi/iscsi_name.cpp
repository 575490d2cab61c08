#include "scsi/iscsi_name.h"

#include "base/text.h"

#include <QRegularExpression>

namespace lunmark {

Result<QString> validIscsiName(const QString& text, Dialect dialect) {
    static const QRegularExpression form(R"(\A(iqn\.[^\s,\p{C}]+|eui\.[0-9A-Fa-f]{16}|naa\.([0-9A-Fa-f]{16}){1,2})\z)");
    const qsizetype limit = dialect == Dialect::Standard ? 223 : 255;
    QString name = text.trimmed();
    if (name.toUtf8().size() > limit)
        return fail(Tr::tr("An iSCSI name takes at most %1 bytes.").arg(limit));
    if (!form.match(name).hasMatch())
        return fail(Tr::tr("An iSCSI name starts with iqn., eui. or naa. and has no blanks or commas."));
    return name;
}

} // namespace lunmark
