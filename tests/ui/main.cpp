#include "support/harness.h"

#include <QApplication>

int main(int argc, char** argv) {
    qputenv("QT_QPA_PLATFORM", "offscreen");
    qputenv("QT_LOGGING_RULES", "default.warning=false");
    // After a crash, QtTest would start gdb again and again.
    qputenv("QTEST_DISABLE_STACK_DUMP", "1");
    // Keeps the tests out of the desktop's own keychain.
    if (qEnvironmentVariableIsEmpty("LUNMARK_TEST_KEYCHAIN"))
        qputenv("DBUS_SESSION_BUS_ADDRESS", "disabled:");
    const QApplication application(argc, argv);
    return lunmark::test::runTests(argc, argv);
}
