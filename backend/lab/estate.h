#pragma once

#include "base/names.h"
#include "base/result.h"
#include "scsi/port_groups.h"

namespace lunmark::lab {

enum class Profile {
    Standard,
    Proposal,   ///< The bytes of the T10 proposals.
    Legacy,     ///< Only the type 0 identifier, whatever CDB byte 10 says.
    ReportOnly, ///< Reports labels and refuses SET.
    Plain,      ///< Neither labels nor aliases, like most arrays.
};

inline constexpr auto profileNames = std::to_array<Named<Profile>>({{Profile::Standard, "standard"},
                                                                    {Profile::Proposal, "proposal"},
                                                                    {Profile::Legacy, "legacy"},
                                                                    {Profile::ReportOnly, "report-only"},
                                                                    {Profile::Plain, "plain"}});

enum class Feature { Basic, ReportsIdentifiers, SetsIdentifiers, Aliases };
bool offers(Profile profile, Feature feature);

struct VolumePlan {
    std::uint16_t lun = 0;
    std::uint64_t bytes = 0;
    QByteArray label;
    QString reservedBy;
    std::uint16_t idOfLun = 0; ///< Another volume's LUN makes this one a badly made clone of it.
    QString name;              ///< The array's own.
};

/// One iSCSI target. Each port is a portal and a port group of its own.
struct ArrayPlan {
    QString target;
    QByteArray product;
    Profile profile = Profile::Standard;
    std::vector<AccessState> ports;
    std::vector<VolumePlan> volumes;
    QString name;                  ///< An array that has one tells it, and its volumes', in VPD page C8h.
    bool hasWellKnownUnit = false; ///< REPORT LUNS, at C101h.
    bool namesByMd5 = false;       ///< In place of an NAA, as a bridge does.
};

ArrayPlan singleArray(Profile profile, std::uint16_t volumes, qsizetype ports);
Result<std::vector<ArrayPlan>> parseEstate(const QByteArray& json);

} // namespace lunmark::lab
