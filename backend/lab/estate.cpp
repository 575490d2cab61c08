#include "lab/estate.h"

#include "base/files.h"
#include "base/json_value.h"

namespace lunmark::lab {

namespace {

constexpr std::uint64_t gibibyte = std::uint64_t{1} << 30U;

constexpr auto portStateNames = std::to_array<Named<AccessState>>({{AccessState::Optimized, "optimized"},
                                                                   {AccessState::NonOptimized, "non-optimized"},
                                                                   {AccessState::Standby, "standby"}});

} // namespace

bool offers(Profile profile, Feature feature) {
    switch (profile) {
    case Profile::Legacy:
        return feature != Feature::Aliases;
    case Profile::ReportOnly:
        return feature <= Feature::ReportsIdentifiers;
    case Profile::Plain:
        return feature == Feature::Basic;
    default:
        return true;
    }
}

ArrayPlan singleArray(Profile profile, std::uint16_t volumes, qsizetype ports) {
    ArrayPlan plan{"iqn.2026-12.example.lunmark:lab", "Lab array", profile};
    for (qsizetype port = 0; port < ports; ++port)
        plan.ports.push_back(port % 2 == 0 ? AccessState::Optimized : AccessState::NonOptimized);
    for (std::uint16_t lun = 1; lun <= volumes; ++lun)
        plan.volumes.push_back(
            {lun, lun * gibibyte, profile == Profile::ReportOnly && lun == 2 ? "Named on the array" : "", {}, lun});
    return plan;
}

Result<std::vector<ArrayPlan>> parseEstate(const QByteArray& json) {
    return parseVersionedJson(json, 1).map([](const JsonValue& root) {
        std::vector<ArrayPlan> plans;
        for (const JsonValue& array : root["arrays"].toArray()) {
            ArrayPlan plan{array["target"].toString(), array["product"].toUtf8(),
                           valueIn(profileNames, array["profile"].toString()).value_or(Profile::Standard)};
            for (const QString& state : array["ports"].toStrings())
                plan.ports.push_back(valueIn(portStateNames, state).value_or(AccessState::Optimized));
            for (const JsonValue& volume : array["volumes"].toArray()) {
                const auto lun = static_cast<std::uint16_t>(volume["lun"].toInt());
                plan.volumes.push_back(
                    {lun, volume["gib"].toInt() * gibibyte, volume["label"].toUtf8(), volume["reserved_by"].toString(),
                     static_cast<std::uint16_t>(volume["id_of_lun"].toInt(lun)), volume["name"].toString()});
            }
            plan.name = array["name"].toString();
            plans.push_back(std::move(plan));
        }
        return plans;
    });
}

} // namespace lunmark::lab
