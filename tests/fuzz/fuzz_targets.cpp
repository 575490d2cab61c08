// One libFuzzer program for everything that reads untrusted bytes. LUNMARK_FUZZ_TARGET picks the target;
// without it, the targets are listed.

#include "base/text.h"
#include "catalogue/stored_volume.h"
#include "exchange/alias_set_file.h"
#include "exchange/comparison.h"
#include "exchange/encoding.h"
#include "exchange/exports.h"
#include "exchange/hex_input.h"
#include "exchange/label_file.h"
#include "exchange/label_import.h"
#include "exchange/listing_text.h"
#include "host/bundle_reader.h"
#include "host/cached_devices.h"
#include "host/collector.h"
#include "host/device_mapper.h"
#include "host/mounts.h"
#include "host/multipath_config.h"
#include "identity/array_names.h"
#include "identity/judge.h"
#include "identity/spellings.h"
#include "identity/wwid.h"
#include "inventory/resolver.h"
#include "inventory/volume_use.h"
#include "lab/iscsi_front.h"
#include "passthrough/helper_protocol.h"
#include "scsi/inspector.h"
#include "support/snapshot_text.h"
#include "transport/credentials.h"
#include "transport/discovery.h"

#include <iostream>

using namespace lunmark;

namespace {

using Target = std::function<void(const QByteArray&)>;

void require(bool condition) {
    if (!condition)
        std::abort();
}

void requireHarmless(const Fields& fields) {
    for (const Field& field : fields) {
        require(printable(field.name + field.value) == field.name + field.value);
        requireHarmless(field.children);
    }
}

void fuzzSnapshot(const QByteArray& data) {
    const auto recording = test::decodeSnapshot(data, "file");
    if (!recording)
        return;
    const Inventory inventory(recording->paths, recording->errors, {});
    require(test::decodeSnapshot(test::encodeSnapshot(inventory.all(), inventory.errors()), "file").has_value());
    compareInventories(inventory, inventory);
    for (const Volume& volume : inventory.volumes())
        requireHarmless(stackOf(volume));
    for (const auto& format : exportFormatNames)
        exportVolumes(inventory, {format.value, inventory.all()});
}

void fuzzIdentity(const QByteArray& data) {
    std::vector<PathPointer> paths;
    for (const QByteArray& page : data.split('\xff')) {
        Path path;
        path.key = PathKey(num(paths.size()));
        path.identity = Identity::of({}, {}, page);
        paths.push_back(finishPath(std::move(path)));
    }
    const Inventory inventory(paths, {}, {});
    const Resolver resolver(inventory);
    for (const Volume& volume : inventory.volumes())
        require(wwidKeyOf(volume.wwid).isEmpty() || !resolver.named(volume.wwid).empty());
}

/// The first byte picks the product, and the rest is its page 83h and its vendor pages.
void fuzzArrayNames(const QByteArray& data) {
    static const QByteArrayList products =
        QByteArray("NETAPP/INF-01-00,3PARdata/VV,NFINIDAT/InfiniBox,DGC/VRAID,LIO-ORG/a,LIO-ORG/TCMU "
                   "device,SCST_BIO/a,QEMU/QEMU HARDDISK,SolidFir/SSD "
                   "SAN,NETAPP/LUN,PURE/FlashArray,EMC/SYMMETRIX,HITACHI/OPEN-V,HITACHI/DF600F,IBM/2107900")
            .split(',');
    const QByteArrayList product = products.at(byteAt(data, 0) % products.size()).split('/');
    const QByteArrayList pages = data.mid(1).split('\xff');
    Sighting sighting{Identity::of(Inquiry{.deviceType = DeviceType::Disk, .vendor = product[0], .product = product[1]},
                                   pages.back(), pages.front())};
    sighting.identity.vendorData = VendorData{pages.back(), {pages.begin(), pages.end()}};
    const ArrayFacts facts = arrayFactsOf(sighting);
    requireHarmless({{facts.volumeName, arraySummary(*sighting.identity.inquiry, facts)}});
}

void fuzzListing(const QByteArray& data) {
    const QByteArray text = decodeListing(data).value_or(ListingText{}).utf8;
    for (const ColumnChoice& choice : {ColumnChoice{}, ColumnChoice{"1", "2"}})
        parseLabelSheet(text, {}, choice).map([](const LabelSheet& sheet) {
            return planImport(sheet, {}, {}, StoreChoice::Auto);
        });
}

void fuzzHostTables(const QByteArray& data) {
    aliasesInConfiguration(data);
    aliasesInBindings(data);
    parseMountTable(data);
    parseMapStatus(data);
}

void fuzzBundle(const QByteArray& data) {
    BundleTexts texts{data, data, data, data, data, data, data};
    texts.take("mpio.txt", data);
    if (const auto reader = readerOfBundle(texts))
        readCachedDevices(**reader);
}

void fuzzEncoding(const QByteArray& data) {
    for (const Decoder& decoder : decoders())
        if (decoder.build)
            bytesOfInspection(decoder, data, {});
}

void fuzzRecording(const QByteArray& data) {
    parseRecording(data);
    if (const auto recording = parseRecording("lunmark-host 1\n" + data + recordingLastLine))
        readCachedDevices(*recording->reader);
}

void fuzzStoredVolume(const QByteArray& data) {
    const VolumeRef volume = storedVolumeFrom(objectInColumn(data), {});
    const VolumeRef again = storedVolumeFrom(objectInColumn(volumeColumn(volume)), {});
    require(!judge(volume.evidence, again.evidence).text().isEmpty());
}

void fuzzText(const QByteArray& data) {
    const QString text = QString::fromUtf8(data);
    if (const auto source = Source::parse(text);
        source && (source->kind == Source::Kind::Iscsi || source->kind == Source::Kind::Ssh))
        require(Source::parse(source->toString()).has_value());
    TransportId::parse(text, Dialect::Proposal);
    Credentials::parse(data);
    encodeDesignation(iscsiDesignationForm(text.section(' ', 0, 0), text.section(' ', 1)), Dialect::Standard);
}

void fuzzHelper(const QByteArray& data) {
    const std::span bytes(reinterpret_cast<const std::uint8_t*>(data.constData()), data.size());
    decodeReply(bytes);
    if (const auto request = decodeRequest(bytes);
        request && accessNeededFor(request->cdb, request->dataOut, request->allocation))
        require(QByteArray::fromHex("0012255e5f839ea0a3a4").contains(static_cast<char>(request->cdb[0])));
}

void fuzzLab(const QByteArray& data) {
    using namespace lunmark::lab;
    std::list<Array> estate;
    Array& array = estate.emplace_back(singleArray(profileNames.at(data.size() % profileNames.size()).value, 2, 1),
                                       StateStore(), estate);
    Behaviour behaviour;
    const Wire wire{[](const QByteArray&) {}, [] {}, [](auto, const auto& action) { action(); }};
    IscsiFront(array, 1, behaviour, wire).receive(data);

    IscsiFront loggedIn(array, 1, behaviour, wire);
    Pdu login{.data = textKey("InitiatorName", "iqn.a:b") + textKey("TargetName", array.plan().target.toUtf8())};
    writeBigEndian(login.header, 0, 2, 0x4387);
    Pdu takeAttention;
    writeByte(takeAttention.header, 0, PduType::ScsiCommand);
    writeByte(takeAttention.header, 9, 1);
    loggedIn.receive(login.encode() + takeAttention.encode());
    // The same bytes as a CDB and its data, which reach the device server sooner than whole PDUs do.
    Pdu command{takeAttention.header.left(32) + data.left(16).leftJustified(16, '\0'), data.mid(16)};
    loggedIn.receive(command.encode() + data);
}

std::map<QString, Target> allTargets() {
    std::map<QString, Target> targets{
        {"snapshot", fuzzSnapshot},
        {"identity", fuzzIdentity},
        {"stored-volume", fuzzStoredVolume},
        {"send-targets", [](const QByteArray& data) { parseSendTargets(data); }},
        {"bundle", fuzzBundle},
        {"recording", fuzzRecording},
        {"encode", fuzzEncoding},
        {"label-file",
         [](const QByteArray& data) {
             if (auto json = JsonFile::of(data, labelFileFormat))
                 siteLabelsIn(std::move(*json), "file");
         }},
        {"host-tables", fuzzHostTables},
        {"array-names", fuzzArrayNames},
        {"pasted", [](const QByteArray& data) { require(Resolver().search(QString::fromUtf8(data)).empty()); }},
        {"text", fuzzText},
        {"helper", fuzzHelper},
        {"lab", fuzzLab},
        {"hex", [](const QByteArray& data) { bytesOfDump(data).and_then(decoderThatFits); }},
        {"alias-set",
         [](const QByteArray& data) {
             decodeAliasSet(data).map(
                 [](const AliasSet& set) { require(decodeAliasSet(encodeAliasSet(set)).value().table == set.table); });
         }},
        {"listing", fuzzListing},
    };
    for (const Decoder& decoder : decoders())
        targets[decoder.kind] = [&decoder](const QByteArray& data) {
            for (const Dialect dialect : {Dialect::Standard, Dialect::Proposal})
                requireHarmless(decoder.decode(data, dialect).value_or(Inspection{}).fields);
        };
    return targets;
}

Target chosenTarget() {
    const auto targets = allTargets();
    if (const auto found = targets.find(qEnvironmentVariable("LUNMARK_FUZZ_TARGET")); found != targets.end())
        return found->second;
    for (const auto& entry : targets)
        std::cout << entry.first.toStdString() << std::endl;
    std::_Exit(EXIT_SUCCESS);
}

} // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data,
                                      std::size_t size) { // NOLINT(readability-identifier-naming)
    static const Target target = chosenTarget();
    target(QByteArray(reinterpret_cast<const char*>(data), static_cast<qsizetype>(size)));
    return 0;
}
