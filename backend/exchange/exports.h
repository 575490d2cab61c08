#pragma once

#include "inventory/inventory.h"

namespace lunmark {

enum class ExportFormat { Csv, Multipath, Udev };

inline constexpr auto exportFormatNames = std::to_array<Named<ExportFormat>>(
    {{ExportFormat::Csv, "csv"}, {ExportFormat::Multipath, "multipath"}, {ExportFormat::Udev, "udev"}});

QByteArray exportVolumes(const Volumes& volumes, ExportFormat format);

/// The label as a name for multipath and udev, before names are made unique. Empty if nothing of it is left.
QString deviceNameFor(const QString& label);

} // namespace lunmark
