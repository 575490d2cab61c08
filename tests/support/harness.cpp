#include "support/harness.h"

#include <QTemporaryDir>

namespace lunmark::test {

namespace {

std::vector<TestFactory>& factories() {
    static std::vector<TestFactory> all;
    return all;
}

} // namespace

bool registerTest(TestFactory factory) noexcept {
    factories().push_back(factory);
    return true;
}

int runTests(int argc, char** argv) {
    const QTemporaryDir home;
    qputenv("XDG_CONFIG_HOME", home.filePath("config").toUtf8());
    qputenv("XDG_DATA_HOME", home.filePath("data").toUtf8());
    qputenv("RC_PARAMS", "seed=20261220");
    QStringList arguments(argv, argv + argc);
    const QString only = argc > 1 && arguments[1].endsWith("Test") ? arguments.takeAt(1) : QString();
    // After a crash, QtTest's handler would raise the signal again without end.
    arguments << "-nocrashhandler";
    int failures = 0;
    int classes = 0;
    for (const TestFactory factory : factories()) {
        const auto test = factory();
        if (only.isEmpty() || only == test->metaObject()->className()) {
            failures += QTest::qExec(test.get(), arguments);
            ++classes;
        }
    }
    return failures == 0 && classes > 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}

} // namespace lunmark::test
