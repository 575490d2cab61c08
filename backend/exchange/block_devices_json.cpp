#include "exchange/block_devices_json.h"

#include "base/files.h"
#include "base/text.h"

namespace lunmark {

std::size_t BlockDeviceTable::add(const BlockLayer& layer) {
    if (!positions_.contains(&layer)) {
        for (const LayerPointer& above : layer.above)
            add(*above);
        positions_.insert(&layer, layers_.size());
        layers_.push_back(&layer);
    }
    return positions_.value(&layer);
}

void BlockDeviceTable::write(JsonWriter& json) const {
    json.objects(layers_, [&](const BlockLayer* layer) {
        json.key("name").text(layer->kernelName);
        json.key("type").text(nameIn(layerKindNames, layer->kind));
        json.key("mapper_name").textOrNull(layer->mapperName);
        json.key("links").texts(layer->links);
        json.key("content").textOrNull(layer->contentType);
        json.key("content_label").textOrNull(layer->contentLabel);
        json.key("uses").objects(layer->uses, [&](const BlockUse& use) {
            json.key("kind").text(nameIn(useKindNames, use.kind));
            json.key("what").textOrNull(use.what);
            json.key("process").textOrNull(use.process);
            json.key("pid").numberOrNull(use.pid == 0 ? std::nullopt : std::optional(use.pid));
            json.key("mounts_below").texts(use.mountsBelow);
        });
        json.key("above").array(layer->above,
                                [&](const LayerPointer& above) { json.number(positions_.value(above.get())); });
    });
}

Result<std::vector<LayerPointer>> blockDevicesIn(JsonFile& snapshot) {
    // A copy of sysfs can link stacks of the greatest depth end to end.
    constexpr int greatestHeight = 8 * BlockLayer::deepestStack;
    std::vector<LayerPointer> layers;
    std::vector<int> heights;
    const auto read = snapshot.forEachIn("block_devices", [&](const JsonValue& object) -> Result<> {
        BlockLayer layer{valueIn(layerKindNames, object["type"].toString()).value_or(LayerKind::Other),
                         object["name"].toString(),
                         object["mapper_name"].toString(),
                         object["links"].toStrings(),
                         object["content"].toString(),
                         object["content_label"].toString()};
        for (const JsonValue& use : object["uses"].toArray()) {
            layer.uses.push_back({valueIn(useKindNames, use["kind"].toString()).value_or(UseKind::UnknownOpener),
                                  use["what"].toString(), use["process"].toString(), use["pid"].toInteger(),
                                  use["mounts_below"].toStrings()});
        }
        int height = 0;
        for (const auto& item : object["above"].toArray()) {
            const qint64 position = item.toInteger(-1);
            if (position < 0 || position >= std::ssize(layers) || heights[position] >= greatestHeight)
                return fail(Tr::tr("Block device %1: “above” must name earlier ones, at most %2 deep.")
                                .arg(num(layers.size()), num(greatestHeight)));
            layer.above.push_back(layers[position]);
            height = std::max(height, heights[position] + 1);
        }
        layers.push_back(std::make_shared<const BlockLayer>(std::move(layer)));
        heights.push_back(height);
        return {};
    });
    return read.map([&] { return std::move(layers); });
}

} // namespace lunmark
