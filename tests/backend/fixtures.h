#pragma once

#include "base/text.h"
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

/// A path over a session of our own, with plausible defaults.
struct PathSketch {
    QList<Designator> designators;
    QString portal = "192.0.2.1";
    std::uint16_t lun = 1;
    QByteArray serial = "S1";
    std::optional<std::uint64_t> size = 1024;
    QStringList advertised;
    QByteArray label;
    PathState state = PathState::Active;
    QByteArray product = "Disk";
    QString host = thisHost();
};

Path draft(const PathSketch& sketch);
/// The same as a device of the kernel's, on an adapter of its own that names no ports, and not asked.
Path kernelDraft(const PathSketch& sketch, std::uint32_t adapter, const QString& map = {});
/// As one new scan would see them.
Inventory scanOf(std::vector<Path> paths, const std::vector<HostLabel>& hostLabels = {});
Inventory inventoryOf(const std::vector<PathSketch>& sketches, const std::vector<HostLabel>& hostLabels = {});
/// As the catalogue would give it back.
HostLabel labelOn(const Volume& volume, const QByteArray& text);
/// Each volume's path count and problems.
QString shapeOf(const Inventory& inventory);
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

/// Gives the path a route that differs in one member.
template <typename Member>
void reroute(Path& path, Member Route::*member, const std::type_identity_t<Member>& value) {
    Route route = *path.route;
    route.*member = value;
    path.route = route;
}

} // namespace lunmark::test
