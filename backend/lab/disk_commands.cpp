#include "lab/commands.h"

namespace lunmark::lab {

namespace {

/// Empty if the blocks that a READ or WRITE names can be moved.
std::optional<Sense> refusalOfBlocks(const Request& request) {
    const bool wide = request.command.opcode() == Opcode::Read16 || request.command.opcode() == Opcode::Write16;
    const std::uint64_t first = request.cdb(2, wide ? 8 : 4);
    const std::uint64_t count = wide ? request.cdb(10, 4) : request.cdb(7, 2);
    const std::uint64_t blocks = request.unit.bytes / blockBytes;
    // The top bits ask for protection information.
    if (count > largestTransferBlocks || request.cdb(1) >> 5U != 0)
        return senses::invalidFieldInCdb;
    if (first > blocks || count > blocks - first)
        return senses::blockOutOfRange;
    return std::nullopt;
}

} // namespace

Response reportPortGroups(const Request& request) {
    std::vector<PortGroup> groups;
    for (const AccessState state : request.array.plan().ports) {
        const auto port = static_cast<std::uint16_t>(groups.size() + 1);
        groups.push_back({port, state, state == AccessState::Optimized, {port}});
    }
    QByteArray data = encodePortGroups(groups);
    if (request.cdb(1) >> 5U == 1) // The extended header.
        data = bigEndian(data.size(), 4) + QByteArray::fromHex("10000000") + data.mid(4);
    return request.answer(data, 6, 4);
}

Response readCapacity(const Request& request) {
    const std::uint64_t lastBlock = request.unit.bytes / blockBytes - 1;
    if (request.command.opcode() == Opcode::ReadCapacity10)
        return Response::with(bigEndian(std::min<std::uint64_t>(lastBlock, 0xffffffff), 4) + bigEndian(blockBytes, 4));
    return request.answer(bigEndian(lastBlock, 8) + bigEndian(blockBytes, 4) + zeros(20), 10, 4);
}

Response senseModes(const Request& request) {
    enum PageControl { Changeable = 1, Saved = 3 };
    constexpr unsigned allPages = 0x3f;
    const auto page = request.cdb(2) & allPages;
    const auto control = request.cdb(2) >> 6U;
    if (control == Saved)
        return Response::refusal(senses::savingNotSupported);
    QByteArray pages;
    if (page == 0x08 || page == allPages) // Caching.
        pages += QByteArray::fromHex("0812") + zeros(18);
    if (page == 0x0a || page == allPages) // Control, with no limit on being busy.
        pages += QByteArray::fromHex("0a0a") + zeros(6) + bigEndian(control == Changeable ? 0 : 0xffff, 2) + zeros(2);
    if (pages.isEmpty() || (request.cdb(3) != 0 && request.cdb(3) != 0xff))
        return Response::refusal(senses::invalidFieldInCdb);
    if (request.command.opcode() == Opcode::ModeSense6)
        return request.answer(bigEndian(3 + pages.size(), 1) + zeros(3) + pages, 4, 1);
    return request.answer(bigEndian(6 + pages.size(), 2) + zeros(6) + pages, 7, 2);
}

Response readBlocks(const Request& request) {
    if (const auto refusal = refusalOfBlocks(request))
        return Response::refusal(*refusal);
    const std::uint64_t count = request.command.opcode() == Opcode::Read16 ? request.cdb(10, 4) : request.cdb(7, 2);
    return Response::with(zeros(static_cast<qsizetype>(count) * blockBytes));
}

Response writeBlocks(const Request& request) {
    const auto refusal = refusalOfBlocks(request);
    return refusal ? Response::refusal(*refusal) : Response{};
}

} // namespace lunmark::lab
