#pragma once

#include "base/json_file.h"
#include "exchange/exports.h"

namespace lunmark {

// The file in which a team shares its labels.

constexpr int labelFileFormat = 1;

/// Adds it to `result`. It is sorted, and the same for as long as the labels and their volumes are.
void exportLabelFile(const ExportRequest& request, Export& result);
/// `file` is noted in each label.
Result<std::vector<SiteLabel>> siteLabelsIn(JsonFile json, const QString& file);

struct SiteLabels {
    std::vector<SiteLabel> labels; ///< In the order of their files' names.
    QStringList complaints;        ///< One for each file that was skipped.
};

/// From /etc/lunmark/labels.d, or the folder that $LUNMARK_SITE_LABELS names.
SiteLabels readSiteLabels();

} // namespace lunmark
