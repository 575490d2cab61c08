// The yardstick: the least that a libiscsi client can do to ask every LUN who it is. Five commands for each LUN,
// 32 in flight, one target after another, no retries, nothing decoded.   bare_client PORTAL TARGET...

#include <array>
#include <cstdlib>
#include <iostream>
#include <iscsi/iscsi.h>
#include <iscsi/scsi-lowlevel.h>
#include <poll.h>
#include <span>
#include <vector>

namespace {

struct Question {
    std::array<unsigned char, 16> cdb;
    int cdbBytes;
    int replyBytes;
};

constexpr std::array<Question, 5> questions{{{{0x12, 0, 0, 0, 96}, 6, 96},
                                             {{0x12, 1, 0x80, 0, 255}, 6, 255},
                                             {{0x12, 1, 0x83, 0, 255}, 6, 255},
                                             {{0x9e, 0x10, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 32}, 16, 32},
                                             {{0xa3, 5, 0, 0, 0, 0, 0, 0, 2, 4, 4}, 12, 516}}};

std::size_t askAll(iscsi_context* context, const std::vector<int>& luns) {
    const std::size_t total = luns.size() * questions.size();
    const auto count = [](iscsi_context*, int, void* task, void* answered) {
        ++*static_cast<std::size_t*>(answered);
        scsi_free_scsi_task(static_cast<scsi_task*>(task));
    };
    std::size_t answered = 0;
    for (std::size_t sent = 0; answered < total;) {
        for (; sent < total && sent - answered < 32; ++sent) {
            Question question = questions.at(sent % questions.size());
            iscsi_scsi_command_async(
                context, luns[sent / questions.size()],
                scsi_create_task(question.cdbBytes, question.cdb.data(), SCSI_XFER_READ, question.replyBytes), count,
                nullptr, &answered);
        }
        pollfd socket{iscsi_get_fd(context), static_cast<short>(iscsi_which_events(context)), 0};
        if (poll(&socket, 1, 10'000) <= 0 || iscsi_service(context, socket.revents) < 0)
            std::exit(EXIT_FAILURE);
    }
    return answered;
}

} // namespace

int main(int argc, char** argv) {
    if (argc < 3)
        return EXIT_FAILURE;
    std::size_t answers = 0;
    for (const char* target : std::span(argv, argc).subspan(2)) {
        iscsi_context* context = iscsi_create_context("iqn.2026-12.example.test:bare");
        iscsi_set_targetname(context, target);
        iscsi_set_session_type(context, ISCSI_SESSION_NORMAL);
        scsi_task* list =
            iscsi_full_connect_sync(context, argv[1], 0) == 0 ? iscsi_reportluns_sync(context, 0, 8192) : nullptr;
        if (!list || list->status != SCSI_STATUS_GOOD)
            return EXIT_FAILURE;
        std::vector<int> luns;
        for (std::uint32_t offset = 0; offset < scsi_get_uint32(list->datain.data); offset += 8)
            luns.push_back(scsi_get_uint16(&list->datain.data[8 + offset]));
        scsi_free_scsi_task(list);
        answers += askAll(context, luns);
        iscsi_logout_sync(context);
        iscsi_destroy_context(context);
    }
    std::cout << answers << '\n';
}
