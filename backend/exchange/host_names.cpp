#include "exchange/host_names.h"

#include "base/text.h"

#include <QRegularExpression>

#include <algorithm>
#include <set>

namespace lunmark {

namespace {

constexpr auto userNames = std::to_array<Named<UsedName::By>>({{UsedName::By::Device, "device"},
                                                               {UsedName::By::Configuration, "configuration"},
                                                               {UsedName::By::OurDropIn, "lunmark"}});

QString holderOf(const UsedName& used) {
    if (used.by != UsedName::By::Device)
        return Tr::tr("the alias of %1 in %2").arg(used.wwid, used.where);
    if (!used.wwid.isEmpty())
        return Tr::tr("the multipath map of %1").arg(used.wwid);
    if (used.where.startsWith("CRYPT-"))
        return Tr::tr("an encrypted device");
    return used.where.startsWith("LVM-") ? Tr::tr("a logical volume") : Tr::tr("another device-mapper device");
}

} // namespace

QString HostNames::Use::describe() const {
    return onHost(holderOf(name), host);
}

HostNames::HostNames(const Volumes& volumes) {
    std::set<UsedNames> listsRead;
    std::set<std::tuple<QString, QString, QString, UsedName::By>> known;
    const auto add = [&](const QString& host, const UsedName& used) {
        if (!known.insert({host, used.name, used.wwid, used.by}).second)
            return;
        byName_[used.name].push_back(uses_.size());
        uses_.push_back({host, used});
        static const QRegularExpression partition(R"(\Apart(\d+)-mpath-(.+))");
        if (const auto match = partition.match(used.where); match.hasMatch())
            partitionsByWwid_[match.captured(2)] << match.captured(1);
    };
    for (const Volume* volume : volumes) {
        for (const PathPointer& path : volume->paths) {
            const auto& device = path->device;
            if (device && device->namesOnHost && listsRead.insert(device->namesOnHost).second)
                for (const UsedName& used : *device->namesOnHost)
                    add(path->host, used);
            // The first release's snapshots tell only this.
            if (device && !device->mapName.isEmpty())
                add(path->host, {device->mapName, device->mapWwid});
        }
    }
}

const HostNames::Use* HostNames::rivalFor(const QString& name, const QString& wwid) const {
    for (const std::size_t index : byName_.value(name))
        if (const Use& use = uses_[index]; use.name.wwid != wwid && use.name.by != UsedName::By::OurDropIn)
            return &use;
    return nullptr;
}

bool HostNames::belongsTo(const QString& name, const QString& wwid) const {
    return std::ranges::any_of(byName_.value(name), [&](std::size_t index) { return uses_[index].name.wwid == wwid; });
}

QStringList HostNames::partitionNames(const QString& name, const QString& wwid) const {
    // The delimiter depends on the distribution.
    QStringList names;
    for (const QString& number : partitionsByWwid_.value(wwid))
        names << name + (name.back().isDigit() ? "p" : "") + number << name + "-part" + number;
    return names;
}

void HostNames::write(JsonWriter& json) const {
    json.objects(uses_, [&](const Use& use) {
        json.key("host").text(use.host);
        json.key("name").text(use.name.name);
        json.key("wwid").textOrNull(use.name.wwid);
        json.key("by").text(nameIn(userNames, use.name.by));
        json.key("where").text(use.name.where);
    });
}

Result<std::map<QString, UsedNames>> HostNames::read(JsonFile& snapshot) {
    std::map<QString, std::vector<UsedName>> lists;
    const auto taken = snapshot.forEachIn("mapper_names", [&](const JsonValue& use) -> Result<> {
        lists[use["host"].toString()].push_back(
            {use["name"].toString(), use["wwid"].toString(),
             valueIn(userNames, use["by"].toString()).value_or(UsedName::By::Device), use["where"].toString()});
        return {};
    });
    if (!taken)
        return fail(taken.error());
    std::map<QString, UsedNames> byHost;
    for (auto& [host, names] : lists)
        byHost[host] = std::make_shared<const std::vector<UsedName>>(std::move(names));
    return byHost;
}

} // namespace lunmark
