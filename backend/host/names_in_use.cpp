#include "host/names_in_use.h"

#include "base/limits.h"
#include "host/multipath_config.h"

#include <QRegularExpression>

#include <algorithm>

namespace lunmark {

namespace {

void addAliases(const QByteArray& text, const QString& file, std::vector<UsedName>& names) {
    const auto by = text.startsWith(ourDropInMark) ? UsedName::By::OurDropIn : UsedName::By::Configuration;
    for (const MultipathAlias& each : aliasesInConfiguration(text))
        names.push_back({each.alias, each.wwid, by, file});
}

void addDevices(const HostReader& reader, std::vector<UsedName>& names) {
    const HostDirectory blocks(reader, "/sys/block");
    for (const QString& node : blocks.entries()) {
        const QString name = node.startsWith("dm-") ? (blocks / node).text("dm/name") : QString();
        if (name.isEmpty())
            continue;
        const QString uuid = (blocks / node).text("dm/uuid");
        names.push_back({name, uuid.startsWith("mpath-") ? uuid.mid(6) : QString(), UsedName::By::Device, uuid});
    }
}

} // namespace

std::vector<UsedName> readNamesInUse(const HostReader& reader) {
    const QString mainFile = "/etc/multipath.conf";
    const QByteArray main = reader.bytes(mainFile, limits::smallFileBytes);
    std::vector<UsedName> names;
    addAliases(main, mainFile, names);
    const QString directory = settingIn(main, "config_dir", "/etc/multipath/conf.d");
    for (const QString& name : reader.entries(directory).filter(QRegularExpression(R"(\.conf\z)"))) {
        const QString file = directory + '/' + name;
        addAliases(reader.bytes(file, limits::smallFileBytes), file, names);
    }
    const QString bindings = settingIn(main, "bindings_file", "/etc/multipath/bindings");
    for (const MultipathAlias& each : aliasesInBindings(reader.bytes(bindings, limits::smallFileBytes)))
        names.push_back({each.alias, each.wwid, UsedName::By::Configuration, bindings});
    addDevices(reader, names);
    return names;
}

} // namespace lunmark
