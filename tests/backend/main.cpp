#include "support/harness.h"

int main(int argc, char** argv) {
    const QCoreApplication application(argc, argv);
    return lunmark::test::runTests(argc, argv);
}
