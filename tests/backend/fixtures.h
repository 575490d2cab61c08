#pragma once

#include "inventory/inventory.h"
#include "support/harness.h"
#include "transport/channel.h"

#include <deque>

namespace lunmark::test {

inline Designator naa(const char* digits) {
    return {.type = DesignatorType::Naa, .value = hex(digits)};
}
inline Designator t10(const QByteArray& text) {
    return {.type = DesignatorType::T10, .codeSet = CodeSet::Ascii, .value = text};
}

/// A recorded path with plausible defaults.
struct PathSketch {
    std::vector<Designator> designators;
    QString portal = "192.0.2.1";
    std::uint16_t lun = 1;
    QByteArray serial = "S1";
    std::optional<std::uint64_t> size = 1024;
    QStringList advertised;
    QByteArray label;
    PathState state = PathState::Active;
};

Path draft(const PathSketch& sketch);
Inventory inventoryOf(const std::vector<PathSketch>& sketches, const std::vector<HostLabel>& hostLabels = {});
/// The codes of the findings above a note.
QStringList problemsOf(const Volume& volume);

/// Answers a fixed sequence of commands, and fails the test on any other, or if one is missing.
class Script : public Transport {
public:
    ~Script() override;

    Script& expect(const char* cdb, Reply reply);
    void submit(Lun lun, const Command& command, Task<Reply> reply) override;
    void close(const Error& /*reason*/) override {}

    static Reply data(const QByteArray& bytes) { return {.data = bytes}; }
    static Reply sense(Sense code) { return {.status = Status::CheckCondition, .senseData = encodeSense(code)}; }

private:
    std::deque<std::pair<QByteArray, Reply>> steps_;
};

Channel channelOver(const std::shared_ptr<Transport>& transport, Dialect dialect = Dialect::Standard,
                    bool readOnly = false);

} // namespace lunmark::test
