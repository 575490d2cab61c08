#include "support/harness.h"

#include <QApplication>

int main(int argc, char** argv) {
    qputenv("QT_QPA_PLATFORM", "offscreen");
    qputenv("QT_LOGGING_RULES", "default.warning=false");
    // Keeps the tests out of the desktop's own keychain.
    if (qEnvironmentVariableIsEmpty("LUNMARK_TEST_KEYCHAIN"))
        qputenv("DBUS_SESSION_BUS_ADDRESS", "disabled:");
    const QApplication application(argc, argv);
    return lunmark::test::runTests(argc, argv);
}
