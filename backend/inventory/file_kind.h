#pragma once

#include <QString>

namespace lunmark {

enum class FileKind {
    Snapshot,  ///< Or meant as one: a pipe, or a .json that is missing or damaged.
    Bundle,    ///< An archive, or the folder of an unpacked support bundle.
    Recording, ///< What the collector has printed.
    Folder,
    Other, ///< Also a name that no file has.
};

/// Reads the start of a regular file, and so may block.
FileKind kindOfFile(const QString& path);

} // namespace lunmark
