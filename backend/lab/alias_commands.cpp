#include "lab/commands.h"
#include "scsi/extended_copy.h"

#include <algorithm>

namespace lunmark::lab {

namespace {

constexpr qsizetype aliasListBytes = 32768;

/// Only iSCSI names can resolve: the lab has no other ports, and opens no connections.
bool resolves(const Request& request, const AliasTarget& target) {
    const auto entry = request.state.aliases.find(target.alias);
    if (entry == request.state.aliases.end() || target.idType != LuIdType::Lun || target.isNull ||
        target.relativeInitiatorPort > request.array.plan().ports.size())
        return false;
    const auto form = decodeDesignation(entry->second, request.array.dialect());
    return form && std::ranges::any_of(request.array.estate(), [&](const Array& array) {
               return array.plan().target.compare(form->part(DesignationPart::IscsiName), Qt::CaseInsensitive) == 0 &&
                      array.hasUnit(target.lun);
           });
}

std::optional<Sense> verifySegment(const Request& request, const QByteArray& data, const CopyParameters& parameters,
                                   ByteRange segment) {
    if (SegmentType{byteAt(data, segment.offset)} != SegmentType::Verify)
        return senses::unsupportedSegmentDescriptor;
    if (segment.length != 12)
        return senses::invalidFieldInParameters;
    const std::size_t index = read16(data, segment.offset + 4);
    if (index >= parameters.targets.size())
        return senses::copyTargetUnreachable;
    const auto target =
        decodeAliasTarget(data.mid(parameters.targets[index].offset, targetDescriptorBytes), request.array.dialect());
    if (!target)
        return senses::unsupportedTargetDescriptor;
    if (target->idType > LuIdType::ProxyToken)
        return senses::invalidFieldInParameters;
    if (!resolves(request, *target))
        return senses::copyTargetUnreachable;
    return target->deviceType == DeviceType::Disk ? std::nullopt : std::optional(senses::wrongCopyTargetType);
}

} // namespace

Response reportAliasList(const Request& request) {
    return request.answer(encodeAliasReport(request.state.aliases), 6, 4);
}

Response changeAliasList(const Request& request) {
    const auto length = static_cast<qsizetype>(request.cdb(6, 4));
    if (length == 0)
        return {};
    QByteArray data = request.command.dataOut.left(length);
    if (data.size() < std::max<qsizetype>(length, 8))
        return Response::refusal(senses::parameterListLengthError);
    const bool standard = request.array.dialect() == Dialect::Standard;
    if (standard) // The published standard has the device ignore the length in the header.
        writeBigEndian(data, 0, 4, length - 4);
    const AliasList changes = decodeAliasList(data);
    if (changes.fault) {
        const bool truncated = changes.fault->range.end() == std::min(length, sizeFromLeadingLength(data));
        return Response::refusal(truncated ? senses::parameterListLengthError : senses::invalidFieldInParameters);
    }
    for (const AliasEntry& entry : changes.entries)
        if (entry.designation.protocol > Protocol::None && entry.designation != Designation{})
            return Response::refusal(senses::invalidFieldInParameters);
    if (!changes.entries.empty() && !request.state.taskUsingAliases.expired())
        return Response::refusal(standard ? senses::operationInProgress : senses::invalidFieldInParameters);
    AliasTable changed = withAliasChanges(request.state.aliases, changes.table());
    if (changed.size() > aliasesPerList || encodeAliasReport(changed).size() > aliasListBytes)
        return Response::refusal(senses::insufficientResources);
    request.state.aliases = std::move(changed);
    return {};
}

Response verifyCopyTargets(const Request& request) {
    if (request.cdb(10, 4) == 0)
        return {};
    const QByteArray data = request.command.dataOut.left(static_cast<qsizetype>(request.cdb(10, 4)));
    const auto parameters = decodeCopyParameters(data);
    if (!parameters)
        return Response::refusal(senses::parameterListLengthError);
    Response response;
    for (const ByteRange segment : parameters->segments) {
        if (const auto refusal = verifySegment(request, data, *parameters, segment)) {
            response = Response::refusal(*refusal);
            break;
        }
    }
    const auto refersToAnEntry = [&](ByteRange range) {
        const auto target = decodeAliasTarget(data.mid(range.offset, range.length), request.array.dialect());
        return target && request.state.aliases.contains(target->alias);
    };
    if (std::ranges::none_of(parameters->targets, refersToAnEntry))
        return response;
    response.runningTask = request.state.taskUsingAliases.lock();
    if (!response.runningTask)
        request.state.taskUsingAliases = response.runningTask = std::make_shared<bool>();
    return response;
}

} // namespace lunmark::lab
