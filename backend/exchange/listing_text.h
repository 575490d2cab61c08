#pragma once

#include "base/result.h"

namespace lunmark {

struct ListingText {
    QByteArray utf8;
    bool assumedWindows1252 = false;
};

/// Without an `encoding`: UTF-8, UTF-16, or Windows-1252 if it looks Western.
Result<ListingText> decodeListing(const QByteArray& contents, const QString& encoding = {});

} // namespace lunmark
