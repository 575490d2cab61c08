#include "base/text.h"
#include "lab/commands.h"
#include "scsi/identifying_information.h"

namespace lunmark::lab {

namespace {

std::optional<InformationType> selectedType(const Request& request) {
    const auto selector = static_cast<InformationSelector>(request.cdb(10));
    if (request.array.plan().profile == Profile::Legacy || selector == InformationSelector::DeviceIdentifier)
        return InformationType::DeviceIdentifier;
    if (selector == selectorFor(InformationType::Label, request.array.dialect()))
        return InformationType::Label;
    return std::nullopt;
}

QByteArray& valueIn(Identifiers& identifiers, InformationType type) {
    return type == InformationType::Label ? identifiers.label : identifiers.deviceIdentifier;
}

qsizetype capacityFor(InformationType type) {
    return type == InformationType::Label ? maximumLabelBytes + 1 : maximumDeviceIdentifierBytes;
}

bool isWellFormedLabel(const QByteArray& data) {
    const QByteArray text = untilNul(data);
    return data.isEmpty() || (text.size() < data.size() && isValidUtf8(text));
}

} // namespace

Response reportIdentifier(const Request& request) {
    QByteArray value;
    if (const auto type = selectedType(request)) {
        value = valueIn(request.unit.identifiers, *type);
    } else if (static_cast<InformationSelector>(request.cdb(10)) == InformationSelector::StandardTypeList &&
               request.array.dialect() == Dialect::Standard) {
        for (const auto each : {InformationType::DeviceIdentifier, InformationType::Label})
            value += bigEndian(selectorFor(each, Dialect::Standard), 1) + bigEndian(capacityFor(each), 3);
    } else {
        return Response::refusal(senses::invalidFieldInCdb);
    }
    return request.answer(bigEndian(value.size(), 4) + value, 6, 4);
}

Response setIdentifier(const Request& request) {
    const auto type = selectedType(request);
    const auto length = static_cast<qsizetype>(request.cdb(6, 4));
    if (!type || length > capacityFor(*type))
        return Response::refusal(senses::invalidFieldInCdb);
    if (request.command.dataOut.size() < length)
        return Response::refusal(senses::parameterListLengthError);
    const QByteArray value = request.command.dataOut.left(length);
    if (type == InformationType::Label && !isWellFormedLabel(value))
        return Response::refusal(request.array.dialect() == Dialect::Standard ? senses::invalidFieldInParameters
                                                                              : senses::invalidFieldInCdb);
    Identifiers changed = request.unit.identifiers;
    valueIn(changed, *type) = value;
    if (changed == request.unit.identifiers)
        return {};
    if (!request.array.store().save(request.unit.serial, changed))
        return Response::refusal(senses::notReady);
    request.unit.identifiers = changed;
    request.array.announce(request.unit, senses::deviceIdentifierChanged,
                           [&](const Nexus& nexus) { return &nexus != &request.nexus; });
    return {};
}

} // namespace lunmark::lab
