#pragma once

#include "lab/array.h"

namespace lunmark::lab {

constexpr auto vendorName = "LUNMARK";
constexpr std::size_t aliasesPerList = 64;
constexpr std::uint64_t largestTransferBlocks = 2048;

/// A command that has reached a logical unit.
struct Request {
    Array& array;
    Nexus& nexus;
    LogicalUnit& unit;
    NexusState& state;
    const Command& command;

    [[nodiscard]] std::uint64_t cdb(qsizetype offset, qsizetype width = 1) const {
        return readBigEndian(command.cdb, offset, width);
    }
    /// GOOD, with as much of the data as the allocation length at this place in the CDB allows.
    [[nodiscard]] Response answer(const QByteArray& data, qsizetype offset, qsizetype width) const {
        return Response::with(data.left(static_cast<qsizetype>(cdb(offset, width))));
    }
};

/// Applies the rules for profiles, standby ports and reservations, then runs the command.
Response dispatch(const Request& request);

Response inquire(const Request& request);
/// For the well-known logical unit, which knows only the commands that all must.
Response answerAsWellKnownUnit(const ArrayPlan& plan, std::uint16_t port, const Command& command);
Response reportPortGroups(const Request& request);
Response readCapacity(const Request& request);
Response senseModes(const Request& request);
Response readBlocks(const Request& request);
/// Takes the data, and forgets it.
Response writeBlocks(const Request& request);

Response reportIdentifier(const Request& request);
Response setIdentifier(const Request& request);

Response reportAliasList(const Request& request);
Response changeAliasList(const Request& request);
Response verifyCopyTargets(const Request& request);

Response reserveIn(const Request& request);
Response reserveOut(const Request& request);
/// Whether a reservation keeps this nexus from making changes.
bool isShutOut(const Request& request);
/// Whether it keeps it from reading too.
bool isShutOutOfReading(const Request& request);

} // namespace lunmark::lab
