#include "transport/open_iscsi.h"

#include "base/files.h"
#include "base/limits.h"
#include "base/text.h"
#include "scsi/iscsi_name.h"

#include <QDir>

#include <map>

namespace lunmark {

namespace {

/// A record is named "ADDRESS,PORT,TAG", or "ADDRESS,PORT" in the old layout. IPv6 addresses have no brackets.
Result<Portal> portalOfRecord(const QString& name) {
    const QString host = name.section(',', 0, 0);
    const bool needsBrackets = host.contains(':') && !host.startsWith('[');
    return Portal::parse((needsBrackets ? '[' + host + ']' : host) + ':' + name.section(',', 1));
}

} // namespace

std::optional<QString> hostInitiatorName(const QString& folder) {
    const QString path = folder + "/initiatorname.iscsi";
    if (!QFileInfo(path).isFile())
        return std::nullopt;
    std::optional<QString> name;
    const QString text = QString::fromUtf8(readFile(path, limits::smallFileBytes).value_or(QByteArray()));
    for (const QString& line : text.split('\n'))
        if (line.section('=', 0, 0).trimmed() == "InitiatorName")
            if (const auto valid = validIscsiName(line.section('=', 1).simplified().section(' ', 0, 0)))
                name = *valid;
    return name;
}

QString offerOfHostInitiatorName(const QString& nameInUse, const QString& folder) {
    const auto name = hostInitiatorName(folder);
    if (!name || name->compare(nameInUse, Qt::CaseInsensitive) == 0)
        return {};
    return Tr::tr("If the array knows this host by its open-iscsi name, use that: --initiator-name %1").arg(*name);
}

std::vector<SavedNode> savedNodes(const QStringList& folders) {
    std::map<std::pair<QString, QString>, SavedNode> sorted;
    for (const QString& folder : folders) {
        const QDir nodes(folder + "/nodes");
        for (const QString& target : nodes.entryList(QDir::Dirs | QDir::NoDotAndDotDot)) {
            if (target != printable(target))
                continue;
            for (const QString& record :
                 QDir(nodes.filePath(target)).entryList(QDir::AllEntries | QDir::NoDotAndDotDot))
                if (const auto portal = portalOfRecord(record))
                    sorted.insert({{portal->toString(), target}, {*portal, target}});
        }
    }
    std::vector<SavedNode> found;
    found.reserve(sorted.size());
    for (const auto& entry : sorted)
        found.push_back(entry.second);
    return found;
}

} // namespace lunmark
