#include "passthrough/helper_protocol.h"

namespace lunmark {

namespace {

constexpr std::size_t maximumTextBytes = 512;
constexpr std::size_t maximumFrameBytes = maximumTransferBytes + 4 * maximumTextBytes;

class FrameWriter {
public:
    FrameWriter& number(std::size_t value) {
        for (const unsigned shift : {24U, 16U, 8U, 0U})
            bytes_.push_back(static_cast<std::uint8_t>(value >> shift));
        return *this;
    }

    template <typename Container>
    FrameWriter& string(const Container& value) {
        number(value.size());
        for (const auto byte : value)
            bytes_.push_back(static_cast<std::uint8_t>(byte));
        return *this;
    }

    [[nodiscard]] std::vector<std::uint8_t> frame() const { return FrameWriter().string(bytes_).bytes_; }

private:
    std::vector<std::uint8_t> bytes_;
};

class FrameReader {
public:
    explicit FrameReader(std::span<const std::uint8_t> bytes) : rest_(bytes) {}

    std::uint32_t number() {
        std::uint32_t value = 0;
        for (const std::uint8_t byte : take(4))
            value = value << 8U | byte;
        return value;
    }

    template <typename Container = std::vector<std::uint8_t>>
    Container string(std::size_t limit) {
        const std::size_t length = number();
        valid_ = valid_ && length <= limit;
        const auto bytes = take(length);
        return Container(bytes.begin(), bytes.end());
    }

    [[nodiscard]] bool endedCleanly() const { return valid_ && rest_.empty(); }

private:
    std::span<const std::uint8_t> take(std::size_t count) {
        valid_ = valid_ && count <= rest_.size();
        const auto taken = rest_.first(valid_ ? count : 0);
        rest_ = rest_.subspan(taken.size());
        return taken;
    }

    std::span<const std::uint8_t> rest_;
    bool valid_ = true;
};

} // namespace

std::optional<std::size_t> frameLength(std::span<const std::uint8_t, frameHeaderBytes> header) {
    const std::size_t length = FrameReader(header).number();
    return length <= maximumFrameBytes ? std::optional(length) : std::nullopt;
}

std::vector<std::uint8_t> encodeFrame(const RawRequest& request) {
    return FrameWriter()
        .number(request.id)
        .number(request.allocation)
        .number(request.timeoutSeconds)
        .string(request.node)
        .string(request.cdb)
        .string(request.dataOut)
        .frame();
}

std::vector<std::uint8_t> encodeFrame(const RawReply& reply) {
    return FrameWriter()
        .number(reply.id)
        .number(static_cast<std::size_t>(reply.outcome))
        .number(reply.status)
        .string(reply.message)
        .string(reply.data)
        .string(reply.sense)
        .frame();
}

std::optional<RawRequest> decodeRequest(std::span<const std::uint8_t> body) {
    FrameReader reader(body);
    RawRequest request{reader.number(),
                       reader.number(),
                       reader.number(),
                       reader.string<std::string>(maximumTextBytes),
                       reader.string(maximumCdbBytes),
                       reader.string(maximumTransferBytes)};
    return reader.endedCleanly() ? std::optional(std::move(request)) : std::nullopt;
}

std::optional<RawReply> decodeReply(std::span<const std::uint8_t> body) {
    FrameReader reader(body);
    RawReply reply{reader.number(),
                   static_cast<RawOutcome>(reader.number()),
                   static_cast<std::uint8_t>(reader.number()),
                   reader.string<std::string>(maximumTextBytes),
                   reader.string(maximumTransferBytes),
                   reader.string(maximumTextBytes)};
    return reader.endedCleanly() && reply.outcome <= RawOutcome::NodeHeld ? std::optional(std::move(reply))
                                                                          : std::nullopt;
}

} // namespace lunmark
