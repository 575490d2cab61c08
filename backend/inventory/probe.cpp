#include "inventory/probe.h"

#include "base/text.h"
#include "identity/array_names.h"
#include "scsi/port_groups.h"

#include <algorithm>

namespace lunmark {

namespace {

/// Empty where the device lacks the page.
Task<Result<QByteArray>> readVpd(Channel& channel, VpdPage page) {
    // Old local devices read only the low byte of the allocation length.
    const qsizetype allocation = channel.address().isIscsi() ? 1024 : 252;
    const std::function<Command(qsizetype)> command = [page](qsizetype length) { return vpdInquiry(page, length); };
    const Reply reply = co_await channel.readWhole(command, allocation, vpdPageSize);
    if (reply.good())
        co_return reply.data;
    if (reply.unsupported())
        co_return QByteArray();
    co_return fail(reply.error());
}

/// A standby port or a missing medium gives no size, which is no error.
Task<Result<std::optional<std::uint64_t>>> readSize(Channel& channel) {
    Reply reply = co_await channel.send(readCapacity16());
    const bool wide = !reply.unsupported();
    if (!wide)
        reply = co_await channel.send(readCapacity10());
    if (!reply.answered())
        co_return fail(reply.error());
    const auto size = wide ? decodeCapacity16(reply.data) : decodeCapacity10(reply.data);
    co_return size ? std::optional(*size) : std::nullopt;
}

Task<Result<Identity>> readIdentityOnce(Channel& channel, const Sighting& known) {
    const Reply standard = co_await channel.send(standardInquiry());
    if (!standard.good())
        co_return fail(standard.error());
    const auto inquiry = decodeInquiry(standard.data);
    if (!inquiry)
        co_return fail(inquiry.error());
    if (!inquiry->present)
        co_return fail(Tr::tr("The target has no volume at this LUN."), ErrorKind::NoSuchLun);
    // Many bridges hang on VPD pages or READ CAPACITY (16), and only the kernel knows which. Where it got no page, it
    // has withheld the question.
    const bool overUsb = known.route->overUsb && known.device;
    if (overUsb && known.device->cachedPage.isEmpty()) {
        Identity identity = Identity::of(*inquiry, known.identity.serial, {});
        identity.size = known.device->size;
        co_return identity;
    }
    const auto page = co_await readVpd(channel, VpdPage::DeviceIdentification);
    if (!page)
        co_return fail(page.error());
    const auto serial = co_await readVpd(channel, VpdPage::SerialNumber);
    if (!serial)
        co_return fail(serial.error());
    Identity identity =
        Identity::of(*inquiry, decodeVpdPage(VpdPage::SerialNumber, *serial).value_or(QByteArray()), *page);
    if (overUsb) {
        identity.size = known.device->size;
    } else if (inquiry->hasCapacity()) {
        const auto size = co_await readSize(channel);
        if (!size)
            co_return fail(size.error());
        identity.size = *size;
    }
    co_return identity;
}

/// Names are no part of the identity: what cannot be read is left out, and the first failure ends the asking.
Task<VendorData> readVendorData(Channel& channel, VendorQuestions questions) {
    VendorData data;
    if (questions.inquiry) {
        const Reply reply = co_await channel.send(inquiryWithVendorBytes());
        data.inquiry = reply.good() ? reply.data : QByteArray();
    }
    if (questions.pages.empty())
        co_return data;
    const auto list = co_await readVpd(channel, VpdPage::Supported);
    const QByteArray listed = decodeVpdPage(VpdPage::Supported, list.value_or(QByteArray())).value_or(QByteArray());
    for (const VpdPage code : questions.pages) {
        if (!listed.contains(static_cast<char>(code)))
            continue;
        const auto page = co_await readVpd(channel, code);
        if (!page)
            break;
        if (decodeVpdPage(code, *page))
            data.pages.push_back(page->left(vpdPageSize(*page)));
    }
    co_return data;
}

/// Whether the device accepts this value of CDB byte 10.
Task<Result<bool>> accepts(Channel& channel, InformationSelector selector) {
    const Reply reply = co_await channel.send(reportIdentifyingInformation(selector));
    if (reply.good() || reply.hasSenseKey(SenseKey::IllegalRequest))
        co_return reply.good();
    co_return fail(reply.error());
}

Task<Result<>> checkSelectorIsHonoured(Channel& channel, Inquiry inquiry) {
    const bool proposal = channel.dialect() == Dialect::Proposal;
    const auto reserved = co_await accepts(channel, InformationSelector::StandardReserved);
    if (!reserved)
        co_return fail(reserved.error());
    Result<bool> ignored = reserved;
    // A device of the proposal's kind may pass over the upper bits, but must refuse the restricted type.
    if (proposal && *reserved && !inquiry.followsScc())
        ignored = co_await accepts(channel, InformationSelector::ProposalRestricted);
    if (!ignored)
        co_return fail(ignored.error());
    if (*ignored)
        co_return fail(Tr::tr("Labels are not supported: this older device ignores the identifier type, so a label "
                              "would overwrite its device identifier."),
                       ErrorKind::Unsupported);
    if (!proposal || *reserved)
        co_return {};
    const auto published = co_await accepts(channel, InformationSelector::StandardLabel);
    if (!published)
        co_return fail(published.error());
    if (*published)
        co_return fail(Tr::tr("Labels are not supported in the proposal dialect: this device follows the published "
                              "standard, where those bytes would overwrite the device identifier."),
                       ErrorKind::Unsupported);
    co_return {};
}

Task<LabelReading> readLabel(Channel& channel, Inquiry inquiry) {
    const auto label = co_await readInformation(channel, InformationType::Label, inquiry);
    if (!label) {
        LabelReading reading;
        reading.state = label.error().kind == ErrorKind::Unsupported ? LabelState::Unsupported : LabelState::Unreadable;
        reading.reason = label.error().message;
        co_return reading;
    }
    const Reply support = co_await channel.send(askWhetherSupported(MaintenanceAction::SetIdentifyingInformation));
    const bool writable = !(support.good() && saysUnsupported(support.data));
    co_return LabelReading::of(*label, writable);
}

PathState pathStateOf(AccessState state) {
    switch (state) {
    case AccessState::Optimized:
        return PathState::Optimized;
    case AccessState::NonOptimized:
    case AccessState::LbaDependent:
        return PathState::NonOptimized;
    case AccessState::Standby:
        return PathState::Standby;
    case AccessState::Unavailable:
        return PathState::Unavailable;
    case AccessState::Offline:
        return PathState::Offline;
    case AccessState::Transitioning:
        return PathState::Transitioning;
    }
    return PathState::Unknown;
}

Task<Result<PathState>> readAccessState(Channel& channel, const DeviceIdentification& page) {
    const Reply reply = co_await channel.readWhole(reportTargetPortGroups, 1024, sizeFromLeadingLength);
    if (!reply.answered() && !reply.unsupported())
        co_return fail(reply.error());
    const auto groupId = page.portNumber(DesignatorType::PortGroup);
    const auto port = page.portNumber(DesignatorType::RelativePort);
    for (const PortGroup& group : decodePortGroups(reply.data).value_or(std::vector<PortGroup>{}))
        if (groupId ? group.id == groupId : std::ranges::count(group.relativePorts, port.value_or(0)) > 0)
            co_return pathStateOf(group.state);
    co_return reply.unsupported() ? PathState::Active : PathState::Unknown;
}

/// For a path that is sent nothing beyond INQUIRY.
std::optional<LabelReading> labelWithoutAsking(const Path& path, Probing probing) {
    if (path.route->overUsb)
        return LabelReading{.state = LabelState::Unsupported,
                            .reason =
                                Tr::tr("Labels are not supported on USB devices, whose bridges can hang when asked.")};
    if (path.device && !path.identity.inquiry->hasCapacity() && probing == Probing::Scan)
        return LabelReading{
            .reason = Tr::tr("It was not asked: a command could hide a reset from the program that is using it."),
            .notAsked = true};
    return std::nullopt;
}

} // namespace

Task<Result<Identity>> readIdentity(Channel& channel, const Sighting& known) {
    for (int attempt = 1;; ++attempt) {
        const int changes = channel.identityChanges();
        auto identity = co_await readIdentityOnce(channel, known);
        if (!identity || channel.identityChanges() == changes)
            co_return identity;
        if (attempt == 3)
            co_return fail(Tr::tr("The device keeps reporting that its identity has changed."));
    }
}

Task<Result<QByteArray>> readInformation(Channel& channel, InformationType type, Inquiry inquiry) {
    const Reply reply = co_await channel.send(reportIdentifyingInformation(selectorFor(type, channel.dialect())));
    if (reply.unsupported())
        co_return fail(type == InformationType::Label
                           ? Tr::tr("Labels are not supported by this device.")
                           : Tr::tr("The device identifier is not supported by this device."),
                       ErrorKind::Unsupported, reply.error().detail);
    if (!reply.good())
        co_return fail(reply.error());
    if (type == InformationType::Label) {
        const auto honoured = co_await checkSelectorIsHonoured(channel, inquiry);
        if (!honoured)
            co_return fail(honoured.error());
    }
    co_return decodeIdentifyingInformation(type, reply.data);
}

Task<Result<std::vector<IdentifierKind>>> readIdentifierKinds(Channel& channel, Inquiry inquiry) {
    const Error unsupported{Tr::tr("A list of identifier types is not supported by this device."),
                            ErrorKind::Unsupported};
    if (channel.dialect() == Dialect::Proposal)
        co_return fail(Tr::tr("A list of identifier types is not supported in the proposal dialect."),
                       ErrorKind::Unsupported);
    // An older device would answer with its device identifier.
    const auto ignoresTheType = co_await accepts(channel, InformationSelector::StandardReserved);
    if (!ignoresTheType)
        co_return fail(ignoresTheType.error());
    if (*ignoresTheType)
        co_return fail(unsupported);
    for (const auto selector : {InformationSelector::StandardTypeList, InformationSelector::LaterTypeList}) {
        // FEh sets a bit that SCC-2 has a use for.
        if (selector == InformationSelector::StandardTypeList && inquiry.followsScc())
            continue;
        const Reply reply = co_await channel.send(reportIdentifyingInformation(selector));
        if (reply.good())
            co_return decodeIdentifierKinds(reply.data);
        if (!reply.unsupported())
            co_return fail(reply.error());
    }
    co_return fail(unsupported);
}

Task<Result<std::vector<Lun>>> listLuns(Channel& channel) {
    for (const LunSelection selection : {LunSelection::All, LunSelection::Ordinary}) {
        const std::function<Command(qsizetype)> command = [selection](qsizetype length) {
            return reportLuns(selection, length);
        };
        const Reply reply = co_await channel.readWhole(command, 8192, lunListSize);
        if (reply.good())
            co_return decodeLunList(reply.data);
        if (!reply.hasSenseKey(SenseKey::IllegalRequest))
            co_return fail(reply.error());
    }
    co_return fail(Tr::tr("The target does not list its LUNs. Name one in the URL."), ErrorKind::Unsupported);
}

Task<Result<Path>> probePath(Channel channel, Path path, Probing probing) {
    for (int attempt = 1;; ++attempt) {
        auto identity = co_await readIdentity(channel, path);
        if (!identity)
            co_return fail(identity.error());
        const int changes = channel.identityChanges();
        path.identity = std::move(*identity);
        if (const auto withheld = labelWithoutAsking(path, probing)) {
            path.label = *withheld;
            // The kernel's word on the port's state stands.
            if (path.state == PathState::Failed || !path.identity.inquiry->alua)
                path.state = PathState::Active;
            path.failure = Error{};
            co_return path;
        }
        Result<PathState> state = PathState::Active;
        if (path.identity.inquiry->alua)
            state = co_await readAccessState(channel, path.identity.page);
        path.state = state.value_or(PathState::Failed);
        path.failure = state ? Error{} : state.error();
        path.label = LabelReading{.reason = path.failure->message};
        if (state) {
            path.label = co_await readLabel(channel, *path.identity.inquiry);
            if (const VendorQuestions questions = vendorQuestionsFor(*path.identity.inquiry);
                questions.inquiry || !questions.pages.empty())
                path.identity.vendorData = co_await readVendorData(channel, questions);
        }
        if (channel.identityChanges() == changes || attempt == 2)
            co_return path;
    }
}

} // namespace lunmark
