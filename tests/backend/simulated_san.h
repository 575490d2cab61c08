#pragma once

#include "backend/fixtures.h"

#include <map>
#include <random>

namespace lunmark::test {

/// Servers, volumes and paths whose truth is known, and which change at random. It shares no rule with the judge.
class SimulatedSan {
public:
    enum class Ids { Strong, Weak, Constant };

    /// What a path really leads to, and what it shows.
    struct Truth {
        int volume = 0; ///< A volume that shrinks gets a new number.
        int id = 0;
        Ids ids = Ids::Strong;
        int serial = 0;
        int server = 0;
        int targetName = 0;
        int address = 0;
        std::uint16_t lun = 0;
        std::uint64_t sizeShown = 0;
        bool asked = false;
        bool throughKernel = false;
    };

    struct Scan {
        std::vector<Path> paths;
        std::map<PathKey, Truth> truths;
    };

    explicit SimulatedSan(std::uint32_t seed);

    /// From zero up to below `count`.
    int pick(std::size_t count) { return static_cast<int>(random_() % count); }
    /// Grows, shrinks, remaps or clones something, or changes a path. Says what it did.
    QString changeSomething();
    [[nodiscard]] Scan scan(bool asRoot) const;
    /// Whether no other volume has ever had this id.
    [[nodiscard]] bool hasAlwaysBeenUnique(int id) const { return !sharedIds_.contains(id); }

private:
    struct Unit {
        int volume = 0;
        int id = 0;
        int serial = 0;
        std::uint16_t lun = 0;
        std::uint64_t size = 0;
        std::array<std::uint64_t, 2> cachedSizes{};
        bool hasSecondDesignator = false;
    };

    struct Server {
        int number = 0;
        int targetName = 0;
        Ids ids = Ids::Strong;
        bool throughKernel = false;
        std::array<int, 2> addresses{};
        std::array<bool, 2> up{true, true};
        std::vector<Unit> units;
    };

    int next() { return ++counter_; }
    Unit newUnit(std::uint16_t lun);
    void cloneServer(Server original);
    [[nodiscard]] Path pathTo(const Server& server, const Unit& unit, std::size_t port, bool asRoot) const;

    std::mt19937 random_;
    int counter_ = 0;
    std::vector<Server> servers_;
    QSet<int> sharedIds_;
};

} // namespace lunmark::test
