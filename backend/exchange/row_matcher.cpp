#include "exchange/row_matcher.h"

#include "base/text.h"
#include "exchange/spreadsheet.h"
#include "identity/judge.h"
#include "identity/wwid.h"

#include <QRegularExpression>

#include <algorithm>

namespace lunmark {

namespace {

/// Past this many volumes with one id, a row's path or serial number must narrow them down.
constexpr std::size_t mostJudged = 16;

/// Spreadsheets drop leading zeros, and people change the case.
QString comparableSerial(const QString& serial) {
    static const QRegularExpression leadingZeros(R"(\A0+)");
    return serial.toLower().remove(leadingZeros);
}

QString comparableSerial(const Sighting& sighting) {
    return comparableSerial(printableBytes(sighting.identity.trimmedSerial()));
}

bool hasPath(const Volume& volume, const LabelRow& row) {
    return std::ranges::count(volume.paths, SourceName(row.path), &Path::source) > 0;
}

/// A device's name says nothing of its server: it changes with every boot.
void moveToPath(Sighting& sighting, const QString& path) {
    const Source source = Source::parse(path).value_or(Source{});
    if (source.kind == Source::Kind::Iscsi && source.lun) {
        const QString portal = source.portal.toString();
        sighting.route = Route{
            .protocol = Protocol::Iscsi, .targetPort = portal, .iscsiTarget = source.target, .portalAsNamed = portal};
        sighting.lun = *source.lun;
        sighting.device.reset();
    } else if (source.kind == Source::Kind::Sysfs && source.file != "/sys") {
        sighting.host = Source{.kind = Source::Kind::Sysfs, .file = source.file}.toString();
    }
}

/// The row as a sighting from before all others. What it does not say is taken from the volume.
Evidence evidenceOf(const LabelRow& row, const Volume& volume) {
    const QString serial = isScientificNotation(row.serial) ? QString() : comparableSerial(row.serial);
    const Path& closest = **std::ranges::max_element(volume.paths, {}, [&](const PathPointer& path) {
        return std::pair(comparableSerial(*path) == serial, path->source.text() == row.path);
    });
    Sighting sighting = static_cast<const Sighting&>(closest);
    sighting.origin = Origin::Recorded;
    sighting.recordedAsAsked = false;
    sighting.time = {};
    sighting.identity.size = row.size ? row.size : volume.identity.size;
    if (!serial.isEmpty() && serial != comparableSerial(closest))
        sighting.identity.serial = row.serial.toUtf8();
    if (!row.path.isEmpty() && !hasPath(volume, row))
        moveToPath(sighting, row.path);
    return {.sightings = {std::make_shared<const Sighting>(std::move(sighting))},
            .formerSizes = std::vector<std::uint64_t>{}};
}

} // namespace

RowMatcher::RowMatcher(const LabelSheet& sheet, const Inventory& inventory, const Resolver& resolver)
    : inventory_(inventory), resolver_(resolver), byConsoleNumber_(sheet.hasConsoleNumbers) {
    for (const LabelRow& row : sheet.rows)
        if (auto& rows = rowsById_[canonicalId(row.id)]; row.size && rows.size() < mostJudged)
            rows.push_back(&row);
}

const LabelRow* RowMatcher::betterRowFor(const Volume& volume, const LabelRow& row) const {
    for (const LabelRow* other : rowsById_.value(canonicalId(row.id))) {
        if (!row.size || other->size == row.size)
            continue;
        const bool isCloser = other->size == volume.identity.size || (hasPath(volume, *other) && !hasPath(volume, row));
        if (isCloser && judge(evidenceOf(*other, volume), volume.evidence).isOneVolume())
            return other;
    }
    return nullptr;
}

const Volumes& RowMatcher::candidatesFor(const LabelRow& row) {
    Sharers& sharers = byId_[row.id];
    if (sharers.all.empty()) {
        sharers.all = inventory_.at(byConsoleNumber_ ? resolver_.withConsoleNumber(row.id) : resolver_.named(row.id));
        for (const Volume* volume : sharers.all.size() > mostJudged ? sharers.all : Volumes{}) {
            sharers.bySerial[comparableSerial(*volume->paths.front())].push_back(volume);
            for (const PathPointer& path : volume->paths)
                sharers.byPath[path->source].push_back(volume);
        }
    }
    if (sharers.all.size() <= mostJudged)
        return sharers.all;
    for (const Volumes* some : {&sharers.bySerial[comparableSerial(row.serial)], &sharers.byPath[SourceName(row.path)]})
        if (!some->empty() && some->size() <= mostJudged)
            return *some;
    return sharers.all;
}

RowMatch RowMatcher::match(const LabelRow& row) {
    const Volumes& candidates = candidatesFor(row);
    if (candidates.size() > mostJudged)
        return {candidates};
    RowMatch found;
    for (const Volume* volume : candidates) {
        const Judgement judgement = judge(evidenceOf(row, *volume), volume->evidence);
        const LabelRow* better = judgement.isOneVolume() ? betterRowFor(*volume, row) : nullptr;
        if (better)
            found.mismatch = Tr::tr("row %1 has the same id and fits this one better").arg(better->line);
        else if (judgement.isOneVolume())
            found.volumes.push_back(volume);
        else if (found.mismatch.isEmpty() || hasPath(*volume, row))
            found.mismatch = judgement.text();
    }
    const auto isOnPath = [&](const Volume* volume) { return hasPath(*volume, row); };
    if (std::ranges::any_of(found.volumes, isOnPath))
        std::erase_if(found.volumes, std::not_fn(isOnPath));
    return found;
}

} // namespace lunmark
