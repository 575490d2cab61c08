#include "transport/discovery.h"

#include "base/limits.h"
#include "base/text.h"
#include "transport/pdu_socket.h"

#include <QHash>

#include <algorithm>

namespace lunmark {

namespace {

/// Room for the most targets, each with the most portals.
constexpr qsizetype sendTargetsBytes = limits::targetsPerPortal * limits::portalsPerTarget * 64;

class TargetList {
public:
    void startTarget(const QString& name) {
        // Without a name, an address would be taken for a local device's.
        current_ = name.isEmpty() ? std::nullopt : std::optional(indexes_.value(name, targets_.size()));
        if (current_ == targets_.size()) {
            indexes_.insert(name, targets_.size());
            targets_.push_back({name});
        }
    }

    void addPortal(const QString& address) {
        const auto portal = Portal::parse(address);
        if (current_ && portal && std::ranges::count(targets_.at(*current_).portals, *portal) == 0)
            targets_.at(*current_).portals.push_back(*portal);
    }

    [[nodiscard]] bool isPastLimits() const {
        return std::ssize(targets_) > limits::targetsPerPortal ||
               (current_ && std::ssize(targets_.at(*current_).portals) > limits::portalsPerTarget);
    }

    [[nodiscard]] const std::vector<DiscoveredTarget>& targets() const { return targets_; }

private:
    std::vector<DiscoveredTarget> targets_;
    QHash<QString, std::size_t> indexes_;
    std::optional<std::size_t> current_;
};

IscsiPdu textRequestAfter(const IscsiPdu& previous, std::uint32_t transferTag) {
    constexpr unsigned immediate = 0x40;
    constexpr unsigned finalFlag = 0x80;
    constexpr std::uint32_t taskTag = 1;
    IscsiPdu request;
    // An immediate request uses up no command number, so libiscsi's count stays right for the logout.
    writeByte(request.header, 0, static_cast<unsigned>(IscsiPdu::Type::TextRequest) | immediate);
    writeByte(request.header, 1, finalFlag);
    if (transferTag != IscsiPdu::noTag)
        request.header.replace(8, 8, previous.header.mid(8, 8)); // The LUN field belongs to the transfer tag.
    writeBigEndian(request.header, 16, 4, taskTag);
    writeBigEndian(request.header, 20, 4, transferTag);
    writeBigEndian(request.header, 24, 4, previous.expectedCommandNumber());
    writeBigEndian(request.header, 28, 4, previous.statusNumber() + 1);
    return request;
}

} // namespace

Result<std::vector<DiscoveredTarget>> parseSendTargets(const QByteArray& text) {
    constexpr QByteArrayView nameKey("TargetName=");
    constexpr QByteArrayView addressKey("TargetAddress=");
    TargetList list;
    for (qsizetype start = 0; start < text.size();) {
        const qsizetype end = text.indexOf('\0', start);
        // What is left of an address may be another host's.
        if (end < 0)
            return fail(Tr::tr("The list of targets is cut short."));
        const QByteArrayView pair = QByteArrayView(text).sliced(start, end - start);
        if (pair.startsWith(nameKey))
            list.startTarget(QString::fromUtf8(pair.sliced(nameKey.size())));
        else if (pair.startsWith(addressKey))
            list.addPortal(QString::fromUtf8(pair.sliced(addressKey.size())));
        if (list.isPastLimits())
            return fail(Tr::tr("It advertises more than the limit of %1 targets with %2 portals each.")
                            .arg(num(limits::targetsPerPortal), num(limits::portalsPerTarget)));
        start = end + 1;
    }
    return list.targets();
}

Task<Result<std::vector<DiscoveredTarget>>> askForTargets(PduSocket& socket, IscsiPdu previous) {
    socket.restartDeadline();
    IscsiPdu request = textRequestAfter(previous, IscsiPdu::noTag);
    request.data = QByteArray("SendTargets=All") + '\0';
    QByteArray text;
    while (true) {
        const auto part = co_await socket.exchange(request, IscsiPdu::Type::TextResponse);
        if (!part)
            co_return fail(part.error());
        text += part->data;
        if (text.size() > sendTargetsBytes)
            co_return fail(
                Tr::tr("The list of targets is longer than the limit of %1.").arg(formatSize(sendTargetsBytes)));
        if (part->isFinal())
            co_return parseSendTargets(text);
        if (part->transferTag() == IscsiPdu::noTag)
            co_return fail(Tr::tr("The list of targets is cut short."));
        request = textRequestAfter(*part, part->transferTag());
    }
}

} // namespace lunmark
