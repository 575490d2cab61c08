#include "exchange/label_file.h"

#include "base/files.h"
#include "base/text.h"
#include "catalogue/stored_volume.h"
#include "scsi/identifying_information.h"

#include <QDir>

#include <algorithm>

namespace lunmark {

namespace {

Result<SiteLabel> siteLabelFrom(const JsonValue& object, const QString& file) {
    const auto text = validLabel(object["label"].toUtf8());
    if (!text)
        return fail(text.error());
    const auto namesItsHost = [](const JsonValue& sighting) { return !sighting["host"].toString().isEmpty(); };
    const JsonValue::List& sightings = object["sightings"].toArray();
    if (text->isEmpty() || sightings.empty() || !std::ranges::all_of(sightings, namesItsHost))
        return fail(Tr::tr("It needs a “label” in quotes, and “sightings” that name their “host”."));
    return SiteLabel{storedVolumeFrom(object, {}), *text, file};
}

} // namespace

Result<std::vector<SiteLabel>> siteLabelsIn(JsonFile json, const QString& file) {
    if (!json["labels"].isArray())
        return fail(Tr::tr("This is not a label file: it has no list of “labels”."));
    std::vector<SiteLabel> labels;
    const auto read = json.forEachIn("labels", [&](const JsonValue& entry) -> Result<> {
        auto label = siteLabelFrom(entry, file);
        if (!label)
            return fail(Tr::tr("Label %1: %2").arg(num(labels.size() + 1), label.error().message));
        labels.push_back(std::move(*label));
        return {};
    });
    return read.map([&] { return std::move(labels); });
}

void exportLabelFile(const ExportRequest& request, Export& result) {
    std::vector<SiteLabel> labels;
    for (const Volume* volume : request.volumes) {
        const ShownLabel label = volume->label();
        if (label.state != LabelState::Set)
            continue;
        if (volume->canBeKnownAgain() && validLabel(label.text))
            labels.push_back({VolumeRef::to(*volume), label.text});
        else
            result.notices << Tr::tr("“%1” is left out: it is not valid text, or its volume could not be known again.")
                                  .arg(volume->title());
    }
    // A volume that is out of sight for a while must not lose the team's label.
    for (const LabelStatus& status : request.absent)
        labels.push_back({status.label->volume, status.label->text});
    std::ranges::stable_sort(labels, {}, [](const SiteLabel& each) { return std::pair(each.volume.wwid, each.text); });
    result.contents = jsonDocument(labelFileFormat, [&](JsonWriter& json) {
        json.key("labels").objects(labels, [&](const SiteLabel& each) {
            json.key("label").text(QString::fromUtf8(each.text));
            writeSharedVolumeMembers(json, each.volume);
        });
    });
}

SiteLabels readSiteLabels() {
    const QDir folder(qEnvironmentVariableIsEmpty("LUNMARK_SITE_LABELS") ? "/etc/lunmark/labels.d"
                                                                         : qEnvironmentVariable("LUNMARK_SITE_LABELS"));
    SiteLabels site;
    if (QFileInfo(folder.path()).isFile())
        site.complaints << Tr::tr("%1 should be a folder of label files, and is a file.").arg(printable(folder.path()));
    if (folder.exists() && !folder.isReadable())
        site.complaints << Tr::tr("The team's labels in %1 cannot be read.").arg(printable(folder.path()));
    for (const QFileInfo& entry : folder.entryInfoList({"*.json"}, QDir::Files, QDir::Name)) {
        const QString file = entry.absoluteFilePath();
        auto labels = JsonFile::open(file, labelFileFormat).and_then([&](JsonFile json) {
            return siteLabelsIn(std::move(json), file);
        });
        if (labels)
            std::ranges::move(*labels, std::back_inserter(site.labels));
        else
            site.complaints << Tr::tr("The label file %1 is skipped. %2").arg(printable(file), labels.error().message);
    }
    return site;
}

} // namespace lunmark
