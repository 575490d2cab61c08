#include "inventory/resolver.h"

#include "identity/array_names.h"
#include "identity/spellings.h"
#include "inventory/word_search.h"

#include <QDir>
#include <QRegularExpression>
#include <QSet>

#include <algorithm>

namespace lunmark {

namespace {

using Matches = Resolver::Matches;

static_assert(sizeof(std::size_t) >= 8, "Shorter hashes would collide.");

template <typename Kind>
std::size_t hashOfKey(Kind kind, const QString& key) {
    return std::hash<std::u16string_view>()(
               {reinterpret_cast<const char16_t*>(key.utf16()), static_cast<std::size_t>(key.size())}) +
           static_cast<std::size_t>(kind);
}

void append(Matches& all, const Matches& more) {
    all.insert(all.end(), more.begin(), more.end());
}

Matches eachOnce(Matches matches) {
    std::ranges::sort(matches);
    matches.erase(std::unique(matches.begin(), matches.end()), matches.end());
    return matches;
}

/// Such a name may be left from a volume that was there before, so the id in it has to speak for itself.
bool spellsAnId(const QString& name, const HostDevice& device) {
    static const QRegularExpression link(
        R"(\A/dev/disk/by-id/(?:scsi-|wwn-|dm-uuid-(?:part\d+-)?mpath-|nvme-(?:eui|uuid)\.))");
    return link.match(name).hasMatch() || (!device.mapWwid.isEmpty() && name.contains(device.mapWwid));
}

/// Logs leave out the domain.
QString hostKeyOf(const QString& host) {
    return host.section('.', 0, 0).toLower();
}

/// A name that only the system gives, and that is no part of a longer one that somebody is typing.
bool isSystemName(const QString& text) {
    return isKernelName(text) || (text.contains('/') && (text.startsWith('/') || !text.contains(' ')));
}

} // namespace

Resolver::Resolver(const Inventory& inventory, const QHash<const Volume*, QString>& exportedNames,
                   const Resolver* earlier) {
    const QSet<QByteArray> earlierTexts =
        earlier ? QSet(earlier->texts_.begin(), earlier->texts_.end()) : QSet<QByteArray>();
    for (const Volume& volume : inventory.volumes()) {
        const Sighting* previous = nullptr;
        for (const PathPointer& path : volume.allPaths()) {
            if (!previous || previous->identity.ids != path->identity.ids ||
                previous->identity.serial != path->identity.serial)
                addIdentity(volume.wwid, *path);
            previous = path.get();
            if (path->device)
                addDevice(*path->device, hostKeyOf(path->host));
        }
        addKeys(Key::ConsoleNumber, consoleNumbersOf(volume.identity, *volume.array));
        addKeys(Key::Exported, {exportedNames.value(&volume)});
        const QByteArray text = searchTextOf(volume, exportedNames.value(&volume));
        const auto kept = earlierTexts.constFind(text);
        texts_.push_back(kept == earlierTexts.cend() ? text : *kept);
    }
    std::ranges::sort(index_);
    index_.erase(std::unique(index_.begin(), index_.end()), index_.end());
    index_.shrink_to_fit();
}

Resolver::Resolver(const std::vector<const VolumeRef*>& volumes, const QByteArrayList& labels) {
    for (const VolumeRef* volume : volumes) {
        addIdentity(volume->wwid, volume->evidence.fullest());
        texts_.push_back(labels.isEmpty() ? QByteArray() : searchTextOf(*volume, labels.at(std::ssize(texts_))));
    }
    std::ranges::sort(index_);
}

Resolver Resolver::ofLabels(const std::vector<LabelStatus>& labels) {
    std::vector<const VolumeRef*> volumes;
    QByteArrayList texts;
    for (const LabelStatus& status : labels) {
        volumes.push_back(&status.latest());
        texts << status.label->text;
    }
    return Resolver(volumes, texts);
}

void Resolver::addKeys(Key kind, const QStringList& keys) {
    for (const QString& key : keys)
        if (!key.isEmpty())
            index_.emplace_back(hashOfKey(kind, key), texts_.size());
}

void Resolver::addIdentity(const QString& wwid, const Sighting& sighting) {
    const Identity& identity = sighting.identity;
    const bool caseCounts = serialsKeepTheirCase(identity);
    const auto addInAnyCase = [&](Key kind, const QStringList& keys) {
        addKeys(kind, keys);
        for (const QString& key : keys)
            addKeys(caseCounts ? Key::CaseOfSerial : kind, {key.toLower()});
    };
    addInAnyCase(Key::Wwid, {wwidKeyOf(wwid)});
    addInAnyCase(Key::Id, idKeysOf(wwid, identity));
    addInAnyCase(Key::Serial, serialKeysOf(identity, arrayFactsOf(sighting)));
}

void Resolver::addDevice(const HostDevice& device, const QString& host) {
    addKeys(Key::Host, {host});
    for (const QString& name : device.names()) {
        if (isKernelName(name))
            addKeys(Key::DeviceOfHost, {host + ' ' + name});
        if (spellsAnId(name, device))
            continue;
        const bool goesByItsEnd = name.startsWith("/dev/disk/") && !name.startsWith("/dev/disk/by-diskseq/");
        addKeys(Key::Device, {name, goesByItsEnd ? name.section('/', 4) : QString()});
    }
    for (const BlockLayer* layer : layersFrom(device.stack)) {
        for (const BlockUse& use : layer->uses) {
            addKeys(Key::Mount, {use.kind == UseKind::Mount ? use.what : QString()});
            addKeys(Key::Covered, use.mountsBelow);
        }
    }
}

Matches Resolver::lookUp(Key kind, const QString& key) const {
    const std::size_t hash = hashOfKey(kind, key);
    Matches matches;
    for (auto at = std::ranges::lower_bound(index_, std::pair(hash, std::size_t{0}));
         at != index_.end() && at->first == hash; ++at)
        matches.push_back(at->second);
    return matches;
}

Matches Resolver::lookUpAnyCase(Key kind, const QString& text) const {
    const QString key = textKeyOf(text);
    const Matches exact = lookUp(kind, key);
    return exact.empty() ? lookUp(kind, key.toLower()) : exact;
}

Matches Resolver::withIdKey(const QString& text) const {
    const Matches byWwid = lookUpAnyCase(Key::Wwid, text);
    return byWwid.empty() ? lookUpAnyCase(Key::Id, text) : byWwid;
}

Matches Resolver::withIds(const PastedIds& pasted) const {
    // Among other words, a short serial number could be anything.
    constexpr qsizetype shortestSerialInText = 8;
    Matches matches;
    for (const QString& text : pasted.numbers + pasted.wholes + pasted.words)
        append(matches, withIdKey(text));
    // A line with an id may also give its controller's serial number, which other volumes report too.
    const bool hasId = !matches.empty();
    for (const QString& text : pasted.serials + pasted.numbers + pasted.words)
        if (const Matches found = lookUpAnyCase(Key::Serial, text);
            text.size() >= shortestSerialInText && (!hasId || eachOnce(found).size() == 1))
            append(matches, found);
    return eachOnce(matches);
}

Matches Resolver::withWholeSerial(const PastedIds& pasted) const {
    for (const QString& text : pasted.wholes)
        if (const Matches found = lookUpAnyCase(Key::Serial, text); !found.empty())
            return eachOnce(found);
    return {};
}

Matches Resolver::withWholeName(const PastedIds& pasted) const {
    // An exported name may not be installed yet, and another device may have it meanwhile.
    for (const Key kind : {Key::Device, Key::Exported})
        for (const QString& text : pasted.wholes)
            if (Matches found = lookUp(kind, text); !found.empty())
                return found;
    for (const QString& text : pasted.wholes)
        if (Matches found = holdingFile(text); !found.empty())
            return found;
    return {};
}

Matches Resolver::holdingFile(const QString& path) const {
    // The root is left out: every mistyped path would be on it.
    for (QString folder = QDir::cleanPath(path); folder.startsWith('/') && folder.size() > 1;
         folder.truncate(folder.lastIndexOf('/')))
        if (Matches found = lookUp(Key::Mount, folder); !found.empty() || !lookUp(Key::Covered, folder).empty())
            return found;
    return {};
}

Matches Resolver::withKernelName(const QString& name, const QStringList& hosts) const {
    Matches matches = hosts.isEmpty() ? lookUp(Key::Device, name) : Matches();
    for (const QString& host : hosts)
        append(matches, lookUp(Key::DeviceOfHost, host + ' ' + name));
    return matches;
}

Matches Resolver::withNamesInside(const QString& text, const PastedIds& pasted) const {
    static const QRegularExpression punctuation(R"([:=\[\](),;"'])");
    constexpr qsizetype fewestWordsOfALine = 4;
    constexpr qsizetype shortestUuid = 32;
    const QStringList typed = text.simplified().split(' ');
    const bool isAList =
        std::ranges::all_of(typed, [&](const QString& word) { return !lookUp(Key::Device, word).empty(); });
    if (!isAList && typed.size() < fewestWordsOfALine && !text.contains(punctuation))
        return {};
    // Beside the id of a volume that is not in sight, "sdb" is that of another host or another day.
    const bool namesAnotherVolume = !longIdsIn(text).isEmpty();
    // An alias may be any word, so it counts only where the line names no device in the kernel's way.
    const bool hasKernelNames = !isAList && std::ranges::any_of(pasted.words, isKernelName);
    QStringList hosts;
    for (const QString& word : pasted.words)
        if (!lookUp(Key::Host, hostKeyOf(word)).empty())
            hosts << hostKeyOf(word);
    hosts.removeDuplicates();
    Matches matches;
    for (const QString& word : pasted.words) {
        const bool couldBeAnyWord = word == "/" || (hasKernelNames && !isSystemName(word));
        if (word.size() < shortestUuid && (namesAnotherVolume || couldBeAnyWord))
            continue;
        const Matches found = isKernelName(word) ? withKernelName(word, hosts) : lookUp(Key::Device, word);
        append(matches, found.empty() ? holdingFile(word) : found);
    }
    return eachOnce(matches);
}

Matches Resolver::withEachItem(const QString& text) const {
    static const QRegularExpression separator("[,\n]");
    const QStringList items = text.trimmed().split(separator, Qt::SkipEmptyParts);
    Matches matches;
    for (const QString& item : items.size() > 1 ? items : QStringList()) {
        const Matches found = named(item);
        if (found.empty())
            return {};
        append(matches, found);
    }
    return eachOnce(matches);
}

Matches Resolver::withId(const QString& text) const {
    const PastedIds pasted = idsPastedIn(text);
    const Matches matches = withIds(pasted);
    return matches.empty() ? withWholeSerial(pasted) : matches;
}

Matches Resolver::named(const QString& text) const {
    if (Matches listed = withEachItem(text); !listed.empty())
        return listed;
    const PastedIds pasted = idsPastedIn(text);
    Matches matches = withIds(pasted);
    if (matches.empty()) {
        matches = withWholeName(pasted);
        append(matches, withWholeSerial(pasted));
    }
    return matches.empty() ? withNamesInside(text, pasted) : eachOnce(matches);
}

Matches Resolver::pinpointedBy(const QString& text) const {
    if (std::ranges::any_of(longIdsIn(text), [this](const QString& id) { return withId(id).empty(); }))
        return {};
    const PastedIds pasted = idsPastedIn(text);
    const bool isExact = !withIds(pasted).empty() ||
                         (std::ranges::any_of(pasted.wholes, isSystemName) && !withWholeName(pasted).empty());
    return isExact ? search(text) : Matches();
}

Matches Resolver::withConsoleNumber(const QString& text) const {
    return lookUp(Key::ConsoleNumber, text.trimmed().toLower());
}

Matches Resolver::search(const QString& text) const {
    if (Matches listed = withEachItem(text); !listed.empty())
        return listed;
    const PastedIds pasted = idsPastedIn(text);
    Matches byId = withIds(pasted);
    if (byId.size() == 1)
        return byId;
    if (Matches byName = withWholeName(pasted);
        byId.empty() && !byName.empty() && std::ranges::any_of(pasted.wholes, isSystemName))
        return byName;

    Matches byWords = textsWithWords(texts_, text);
    if (!byId.empty()) {
        // Further words can tell apart volumes that share an id.
        std::erase_if(byWords, [&](std::size_t each) { return !std::ranges::binary_search(byId, each); });
        return byWords.empty() || !text.trimmed().contains(' ') ? byId : byWords;
    }
    const Matches inAnotherCase = lookUp(Key::CaseOfSerial, text.trimmed().toLower());
    std::erase_if(byWords, [&](std::size_t each) { return std::ranges::count(inAnotherCase, each) > 0; });
    return byWords.empty() ? named(text) : byWords;
}

std::vector<LabelStatus> labelsWithId(const std::vector<LabelStatus>& labels, const QString& text) {
    std::vector<LabelStatus> found;
    for (const std::size_t index : Resolver::ofLabels(labels).withId(text))
        found.push_back(labels[index]);
    return found;
}

} // namespace lunmark
