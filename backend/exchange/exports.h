#pragma once

#include "inventory/inventory.h"

namespace lunmark {

enum class ExportFormat { Csv, Multipath, Udev };

inline constexpr auto exportFormatNames = std::to_array<Named<ExportFormat>>(
    {{ExportFormat::Csv, "csv"}, {ExportFormat::Multipath, "multipath"}, {ExportFormat::Udev, "udev"}});

struct Export {
    QByteArray contents;
    QStringList notices; ///< What the admin should know before using it. Printable.
};

/// `absent` are the labels that it would have held.
Export exportVolumes(const Volumes& volumes, ExportFormat format, const std::vector<LabelStatus>& absent = {});

/// The label as a name for multipath and udev, before names are made unique. Empty if nothing of it is left.
QString deviceNameFor(const QString& label);

} // namespace lunmark
