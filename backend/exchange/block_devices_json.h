#pragma once

#include "base/json_file.h"
#include "base/json_writer.h"
#include "base/result.h"
#include "identity/block_layer.h"

#include <QHash>

namespace lunmark {

// A snapshot's "block_devices": each once, after all that stand on it, which it names by their positions.

class BlockDeviceTable {
public:
    /// Its position.
    std::size_t add(const BlockLayer& layer);
    void write(JsonWriter& json) const;

private:
    std::vector<const BlockLayer*> layers_;
    QHash<const BlockLayer*, std::size_t> positions_;
};

Result<std::vector<LayerPointer>> blockDevicesIn(JsonFile& snapshot);

} // namespace lunmark
