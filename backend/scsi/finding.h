#pragma once

#include "base/names.h"
#include "scsi/bytes.h"

#include <QHashFunctions>
#include <QStringList>

#include <vector>

namespace lunmark {

enum class Severity { Note, Warning, Error };

enum class FindingCode {
    DuplicateId,
    NoIdentifier,
    WeakIdentifier,
    StaleIdentity,
    WrongPathInMap,
    DesignatorsDiffer,
    MalformedPage,
    Nonconforming,
    Md5Mismatch,
    PathFailed,
    NoActivePath,
    LabelConflict,
    LabelNotUtf8,
    LabelUnsure,
    RescanNeeded,
    DuplicateLabel,
    LunUnmapped,
    FewerPaths,
    PathNotInMap,
    NamesDiffer,
    MissingOnHost,
};

inline constexpr auto severityNames = std::to_array<Named<Severity>>(
    {{Severity::Note, "note"}, {Severity::Warning, "warning"}, {Severity::Error, "error"}});

inline constexpr auto findingCodeNames = std::to_array<Named<FindingCode>>({
    {FindingCode::DuplicateId, "duplicate-id"},         {FindingCode::NoIdentifier, "no-identifier"},
    {FindingCode::WeakIdentifier, "weak-identifier"},   {FindingCode::StaleIdentity, "stale-identity"},
    {FindingCode::WrongPathInMap, "wrong-path-in-map"}, {FindingCode::DesignatorsDiffer, "designators-differ"},
    {FindingCode::MalformedPage, "malformed-page"},     {FindingCode::Nonconforming, "nonconforming"},
    {FindingCode::Md5Mismatch, "md5-mismatch"},         {FindingCode::PathFailed, "path-failed"},
    {FindingCode::NoActivePath, "no-active-path"},      {FindingCode::LabelConflict, "label-conflict"},
    {FindingCode::LabelNotUtf8, "label-not-utf8"},      {FindingCode::LabelUnsure, "label-unsure"},
    {FindingCode::RescanNeeded, "rescan-needed"},       {FindingCode::DuplicateLabel, "duplicate-label"},
    {FindingCode::LunUnmapped, "lun-unmapped"},         {FindingCode::FewerPaths, "fewer-paths"},
    {FindingCode::PathNotInMap, "path-not-in-map"},     {FindingCode::NamesDiffer, "names-differ"},
    {FindingCode::MissingOnHost, "missing-on-host"},
});

/// Something wrong or suspicious. The message carries the evidence.
struct Finding {
    FindingCode code = FindingCode::Nonconforming;
    Severity severity = Severity::Note;
    QString message;
    ByteRange range;      ///< Empty unless particular bytes are at fault.
    QStringList commands; ///< For root's shell. Lunmark runs none of them.
    QString advice;       ///< Where the code's usual advice does not fit.
    QString port;         ///< Set where a port is at fault. All its volumes then carry this same finding.
    QString host;         ///< Where the commands are to be run, unless it is this host.

    bool operator==(const Finding&) const = default;
};

inline std::size_t qHash(const Finding& finding, std::size_t seed = 0) {
    return qHashMulti(seed, finding.message);
}

using Findings = std::vector<Finding>;

/// A warning that names the first bad byte.
Finding malformedAt(ByteRange range, const QString& problem);
/// A few words, for a table.
QString findingTitle(FindingCode code);
/// What to do, in words.
QString remedyFor(const Finding& finding);
/// The commands, under a comment that names their host if it is another.
QStringList scriptFor(const Finding& finding);
QString severityTitle(Severity severity);

} // namespace lunmark
