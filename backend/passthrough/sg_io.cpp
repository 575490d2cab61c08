#include "passthrough/sg_io.h"

#include <algorithm>
#include <array>
#include <cerrno>
#include <fcntl.h>
#include <fstream>
#include <linux/major.h>
#include <memory>
#include <mutex>
#include <scsi/sg_pt.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <system_error>
#include <unistd.h>

namespace lunmark {

namespace {

bool isPrefixAndRange(const std::string& text, const std::string& prefix, char first, char last) {
    return text.size() > prefix.size() && text.starts_with(prefix) &&
           std::ranges::all_of(text.substr(prefix.size()), [&](char each) { return each >= first && each <= last; });
}

bool isScsiNode(const struct stat& status) {
    const unsigned number = major(status.st_rdev);
    const bool disk = number == SCSI_DISK0_MAJOR || (number >= SCSI_DISK1_MAJOR && number <= SCSI_DISK7_MAJOR) ||
                      (number >= SCSI_DISK8_MAJOR && number <= SCSI_DISK15_MAJOR);
    return (S_ISCHR(status.st_mode) && number == SCSI_GENERIC_MAJOR) || (S_ISBLK(status.st_mode) && disk);
}

RawReply systemFailure(std::uint32_t id, int error, RawOutcome otherwise) {
    return {id, error == EACCES || error == EPERM ? RawOutcome::Denied : otherwise, 0,
            std::generic_category().message(error)};
}

RawReply openFailure(std::uint32_t id, int error) {
    if (error == EBUSY)
        return systemFailure(id, error, RawOutcome::NodeHeld);
    const bool missing = error == ENOENT || error == ENXIO || error == ENODEV;
    return systemFailure(id, error, missing ? RawOutcome::NodeMissing : RawOutcome::NotSent);
}

/// By the number of what was opened, since a name may lead elsewhere by now.
std::optional<std::uint8_t> deviceTypeOf(const struct stat& status) {
    constexpr unsigned highestType = 0x1f;
    std::ifstream file(std::string(S_ISCHR(status.st_mode) ? "/sys/dev/char/" : "/sys/dev/block/") +
                       std::to_string(major(status.st_rdev)) + ':' + std::to_string(minor(status.st_rdev)) +
                       "/device/type");
    unsigned type = 0;
    if (!(file >> type) || type > highestType)
        return std::nullopt;
    return static_cast<std::uint8_t>(type);
}

int openNode(const std::string& node, bool generic) {
    constexpr int flags = O_NONBLOCK | O_CLOEXEC | O_NOFOLLOW;
    // A read-only sg descriptor is denied reservation commands; closing a writable sd node makes udev probe it again.
    const int descriptor = generic ? open(node.c_str(), O_RDWR | flags) : -1;
    return descriptor >= 0 ? descriptor : open(node.c_str(), O_RDONLY | flags);
}

sg_pt_base* constructPassThrough(int descriptor) {
    // libsgutils2 sets unlocked globals on first use.
    static std::mutex firstUse;
    const std::scoped_lock lock(firstUse);
    return construct_scsi_pt_obj_with_fd(descriptor, 0);
}

RawReply sendTo(int descriptor, const RawRequest& request) {
    constexpr int hostTimedOut = 0x03;
    const std::unique_ptr<sg_pt_base, decltype(&destruct_scsi_pt_obj)> object(constructPassThrough(descriptor),
                                                                              destruct_scsi_pt_obj);
    if (!object)
        return systemFailure(request.id, ENOMEM, RawOutcome::NotSent);
    RawReply reply{.id = request.id,
                   .data = std::vector<std::uint8_t>(request.allocation),
                   .sense = std::vector<std::uint8_t>(252)};
    set_scsi_pt_cdb(object.get(), request.cdb.data(), static_cast<int>(request.cdb.size()));
    set_scsi_pt_sense(object.get(), reply.sense.data(), static_cast<int>(reply.sense.size()));
    if (!reply.data.empty())
        set_scsi_pt_data_in(object.get(), reply.data.data(), static_cast<int>(reply.data.size()));
    if (!request.dataOut.empty())
        set_scsi_pt_data_out(object.get(), request.dataOut.data(), static_cast<int>(request.dataOut.size()));
    const std::uint32_t timeoutSeconds = std::max(request.timeoutSeconds, minimumKernelTimeoutSeconds);
    const int result = do_scsi_pt(object.get(), -1, static_cast<int>(timeoutSeconds), 0);
    if (result == SCSI_PT_DO_TIMEOUT || get_scsi_pt_transport_err(object.get()) == hostTimedOut)
        return {request.id, RawOutcome::TimedOut};
    if (result != 0)
        return systemFailure(request.id, result < 0 ? -result : EINVAL, RawOutcome::Lost);
    reply.status = static_cast<std::uint8_t>(get_scsi_pt_status_response(object.get()));
    // Linux sets a host error beside some statuses, reservation conflict among them; the status says more.
    if (reply.status == 0 && get_scsi_pt_result_category(object.get()) == SCSI_PT_RESULT_TRANSPORT_ERR) {
        std::array<char, 256> text{};
        return {request.id, RawOutcome::Lost, 0, get_scsi_pt_transport_err_str(object.get(), text.size(), text.data())};
    }
    reply.data.resize(request.allocation -
                      std::clamp(get_scsi_pt_resid(object.get()), 0, static_cast<int>(request.allocation)));
    reply.sense.resize(std::clamp(get_scsi_pt_sense_len(object.get()), 0, static_cast<int>(reply.sense.size())));
    return reply;
}

RawReply sendIfSuited(int descriptor, const struct stat& status, const RawRequest& request) {
    const auto type = deviceTypeOf(status);
    if (suitsDeviceType(request.cdb.front(), type))
        return sendTo(descriptor, request);
    if (type)
        return {request.id, RawOutcome::WrongDeviceType};
    return {request.id, RawOutcome::Refused, 0, "sysfs does not tell its device type"};
}

} // namespace

RawReply passThrough(const RawRequest& request, Access granted) {
    const auto needed = accessNeededFor(request.cdb, request.dataOut, request.allocation);
    if (!needed || request.timeoutSeconds < 1 || request.timeoutSeconds > maximumTimeoutSeconds)
        return {request.id, RawOutcome::Refused, 0, "not a command that Lunmark sends"};
    if (*needed > granted)
        return {request.id, RawOutcome::Denied, 0, "unlocked for reading only"};
    const bool generic = isPrefixAndRange(request.node, "/dev/sg", '0', '9');
    RawReply notScsi{request.id, RawOutcome::Refused, 0, "not a SCSI device node"};
    if (!generic && !isPrefixAndRange(request.node, "/dev/sd", 'a', 'z'))
        return notScsi;
    // Look before opening, since opening some devices has effects, and again at what was opened.
    struct stat status {};
    if (lstat(request.node.c_str(), &status) == 0 && !isScsiNode(status))
        return notScsi;
    const int descriptor = openNode(request.node, generic);
    if (descriptor < 0)
        return openFailure(request.id, errno);
    RawReply reply =
        fstat(descriptor, &status) == 0 && isScsiNode(status) ? sendIfSuited(descriptor, status, request) : notScsi;
    close(descriptor);
    return reply;
}

} // namespace lunmark
