#pragma once

#include "inventory/source.h"

#include <QProcess>
#include <QTemporaryDir>

namespace lunmark {

/// The demo estate: a lunmark-lab of its own on free ports, and a catalogue that is thrown away with it.
class Demo {
public:
    Demo() = default;
    Q_DISABLE_COPY_MOVE(Demo)
    ~Demo();

    /// One source for each array, and then one for each node of a cluster.
    Result<std::vector<Source>> start();
    [[nodiscard]] QString catalogueDirectory() const { return directory_.filePath("catalogue"); }

private:
    QTemporaryDir directory_;
    QProcess lab_;
};

} // namespace lunmark
