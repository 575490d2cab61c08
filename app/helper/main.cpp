// The only part of Lunmark that runs as root. It passes listed commands to SCSI device nodes, and nothing else.

#include "passthrough/helper_protocol.h"
#include "passthrough/thread_pool.h"

#include <array>
#include <cstdio>
#include <cstdlib>
#include <mutex>
#include <string_view>

using namespace lunmark;

namespace {

void writeReply(const RawReply& reply) {
    static std::mutex output;
    const auto frame = encodeFrame(reply);
    const std::scoped_lock lock(output);
    if (std::fwrite(frame.data(), 1, frame.size(), stdout) != frame.size() || std::fflush(stdout) != 0)
        std::_Exit(EXIT_FAILURE);
}

bool readExactly(std::span<std::uint8_t> bytes) {
    return bytes.empty() || std::fread(bytes.data(), 1, bytes.size(), stdin) == bytes.size();
}

int serve(Access granted) {
    ThreadPool pool;
    writeReply({.message = helperGreeting});
    for (std::array<std::uint8_t, frameHeaderBytes> header{}; readExactly(header);) {
        const auto length = frameLength(header);
        std::vector<std::uint8_t> body(length.value_or(0));
        const auto request = length && readExactly(body) ? decodeRequest(body) : std::nullopt;
        if (!request) {
            std::fputs("lunmark-helper: malformed request\n", stderr);
            return EXIT_FAILURE;
        }
        if (!pool.start([request, granted] { writeReply(passThrough(*request, granted)); }))
            writeReply({request->id, RawOutcome::NotSent, 0, "too many commands are outstanding"});
    }
    return EXIT_SUCCESS;
}

} // namespace

int main(int argc, char** argv) {
    const std::string_view mode = argc == 2 ? argv[1] : "";
    if (mode != "--read" && mode != "--write") {
        std::fputs("usage: lunmark-helper --read|--write\nLunmark starts this through pkexec.\n", stderr);
        return 2;
    }
    // Leave at once, even with a thread stuck in the kernel.
    std::_Exit(serve(mode == "--read" ? Access::Read : Access::Write));
}
