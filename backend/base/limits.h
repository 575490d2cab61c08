#pragma once

#include <QtGlobal>

/// What Lunmark accepts from devices, networks and files. docs/safety.md lists these for users.
namespace lunmark::limits {

constexpr qsizetype kibibyte = 1024;
constexpr qsizetype mebibyte = 1024 * kibibyte;

constexpr qsizetype replyBytes = mebibyte;
constexpr qsizetype lunsPerTarget = 65'536;
constexpr qsizetype targetsPerPortal = 4'096;
constexpr qsizetype portalsPerTarget = 64;
constexpr int redirects = 4;
constexpr qsizetype jsonFileBytes = 1024 * mebibyte;
constexpr qsizetype jsonPieceBytes = 64 * mebibyte;
constexpr std::size_t jsonValues = 4'000'000;
constexpr qsizetype csvBytes = 32 * mebibyte;
constexpr qsizetype smallFileBytes = 4 * mebibyte;
constexpr qsizetype bundleBytesKept = 256 * mebibyte;
constexpr qsizetype bundleBytesUnpacked = 16384 * mebibyte;
constexpr qsizetype bundleEntries = 2'000'000;
constexpr qsizetype recordingBytes = 256 * mebibyte;
constexpr std::size_t loginsAtOnce = 8;
constexpr std::size_t filesAtOnce = 8;
constexpr int jsonDepth = 32;

} // namespace lunmark::limits
