#pragma once

#include "lab/estate.h"
#include "lab/state_store.h"
#include "scsi/aliases.h"
#include "scsi/lun.h"
#include "scsi/reservations.h"
#include "scsi/sense.h"

#include <QHash>

#include <functional>
#include <list>
#include <memory>

namespace lunmark::lab {

constexpr std::uint32_t blockBytes = 512;

struct LogicalUnit {
    std::uint16_t number = 0;
    std::uint64_t bytes = 0;
    QByteArray naa;
    QByteArray serial;
    QString name;
    Identifiers identifiers;
    std::vector<Registration> registrations;
    std::uint32_t generation = 0;
};

/// What one I_T nexus has at one logical unit.
struct NexusState {
    std::vector<Sense> attentions{senses::powerOnOrReset};
    AliasTable aliases;
    std::weak_ptr<void> taskUsingAliases;
};

struct Nexus {
    TransportId initiator;
    std::uint16_t relativePort = 0;
    std::function<void()> drop; ///< Ends the connection that carries it.
    QHash<std::uint16_t, NexusState> units;
};

struct Response {
    Status status = Status::Good;
    QByteArray data;
    std::optional<Sense> sense;
    std::shared_ptr<void> runningTask; ///< Set by commands that take a while; the task lasts as long as this does.

    static Response with(QByteArray bytes) { return {.data = std::move(bytes)}; }
    static Response refusal(Sense why) { return {.status = Status::CheckCondition, .sense = why}; }
    static Response conflict() { return {.status = Status::ReservationConflict}; }
};

/// The device servers of one target.
class Array {
public:
    /// `estate` holds every array that aliases can resolve to, and outlives this one.
    Array(ArrayPlan plan, StateStore store, const std::list<Array>& estate);

    /// A nexus lasts as long as its pointer is held. A second one from the same initiator port drops the first.
    std::shared_ptr<Nexus> connect(const TransportId& initiator, std::uint16_t relativePort,
                                   std::function<void()> drop);
    Response execute(Nexus& nexus, Lun lun, const Command& command);
    /// Resets one logical unit, or all. Fails if there is no such unit.
    bool reset(std::optional<Lun> lun);
    /// Queues a unit attention for each nexus that it concerns.
    void announce(const LogicalUnit& unit, Sense attention, const std::function<bool(const Nexus&)>& concerns);

    [[nodiscard]] const ArrayPlan& plan() const { return plan_; }
    [[nodiscard]] Dialect dialect() const {
        return plan_.profile == Profile::Proposal ? Dialect::Proposal : Dialect::Standard;
    }
    [[nodiscard]] const StateStore& store() const { return store_; }
    [[nodiscard]] const std::list<Array>& estate() const { return *estate_; }
    [[nodiscard]] bool hasUnit(Lun lun) const { return units_.contains(lun.wire()); }

    QStringList portals; ///< As SendTargets gives them, by relative port.

private:
    ArrayPlan plan_;
    StateStore store_;
    const std::list<Array>* estate_;
    std::map<std::uint64_t, LogicalUnit> units_;
    std::vector<std::weak_ptr<Nexus>> nexuses_;
};

} // namespace lunmark::lab
