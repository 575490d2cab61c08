#pragma once

#include "catalogue/given_names.h"
#include "inventory/inventory.h"

namespace lunmark {

enum class ExportFormat { Csv, Multipath, Udev, Labels };

inline constexpr auto exportFormatNames = std::to_array<Named<ExportFormat>>({{ExportFormat::Csv, "csv"},
                                                                              {ExportFormat::Multipath, "multipath"},
                                                                              {ExportFormat::Udev, "udev"},
                                                                              {ExportFormat::Labels, "labels"}});

struct ExportRequest {
    ExportFormat format = ExportFormat::Csv;
    Volumes volumes;
    std::vector<LabelStatus> absent; ///< The labels that it would have held.
    std::vector<GivenName> given;    ///< By earlier exports.
};

struct Export {
    QByteArray contents;
    QStringList notices;       ///< What the admin should know before using it. Printable.
    bool isIncomplete = false; ///< Some label could not be read.
    std::vector<GivenName> given;
};

/// The rest of the inventory is consulted for names that are taken.
Export exportVolumes(const Inventory& inventory, const ExportRequest& request);

} // namespace lunmark
