#include "exchange/exports.h"

#include "base/text.h"
#include "exchange/label_file.h"
#include "exchange/name_exports.h"
#include "exchange/spreadsheet.h"

namespace lunmark {

namespace {

QByteArray exportCsv(const Volumes& volumes) {
    QByteArray csv = "wwid,label,store,vendor,product,serial,size_bytes,path\r\n";
    for (const Volume* each : volumes) {
        const Volume& volume = *each;
        if (volume.wwid.isEmpty())
            continue;
        const ShownLabel label = volume.label();
        const Identity& identity = volume.identity;
        csv += csvLine({printable(volume.wwid), QString::fromUtf8(label.text),
                        label.state == LabelState::Set ? nameIn(labelStoreNames, label.store) : QString(),
                        printableBytes(identity.inquiry->vendor), printableBytes(identity.inquiry->product),
                        printableBytes(identity.trimmedSerial()), identity.size ? num(*identity.size) : QString(),
                        printable(volume.paths.front()->source.text())});
    }
    return csv;
}

QString noticeOfLeavingOut(const LabelStatus& status) {
    const QString why = status.candidates.empty()
                            ? Tr::tr("its volume %1 is not in sight").arg(status.label->volume.title())
                            : Tr::tr("it is unsure whether %1 is its volume. If so, attach the label to it")
                                  .arg(status.candidates.front().name);
    return Tr::tr("“%1” (label %2) is left out: %3.")
        .arg(printableBytes(status.label->text), num(static_cast<qint64>(status.label->id)), why);
}

} // namespace

Export exportVolumes(const Inventory& inventory, const ExportRequest& request) {
    Export result;
    // First, since renames matter most and the window shows only the first notices.
    if (request.format == ExportFormat::Csv)
        result.contents = exportCsv(request.volumes);
    else if (request.format == ExportFormat::Labels)
        exportLabelFile(request, result);
    else
        exportNames(inventory, request, result);
    for (const LabelStatus& status : request.absent)
        if (request.format != ExportFormat::Labels)
            result.notices << noticeOfLeavingOut(status);
    for (const Volume* volume : request.volumes) {
        if (!volume->hasUnreadLabel())
            continue;
        result.isIncomplete = true;
        result.notices << Tr::tr("The label of %1 could not be read. %2")
                              .arg(volume->title(), volume->deviceLabel->reason)
                              .trimmed();
    }
    return result;
}

} // namespace lunmark
