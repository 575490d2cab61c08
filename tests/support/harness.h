#pragma once

#include "base/result.h"
#include "base/task.h"

#include <QEventLoop>
#include <QTest>

namespace lunmark::test {

using TestFactory = std::unique_ptr<QObject> (*)();

bool registerTest(TestFactory factory) noexcept;
/// Runs every registered class, or the one that the first argument names, with scratch settings and data.
int runTests(int argc, char** argv);

template <typename Test>
bool registerTest() noexcept {
    return registerTest([]() -> std::unique_ptr<QObject> { return std::make_unique<Test>(); });
}

inline QByteArray hex(const char* digits) {
    return QByteArray::fromHex(digits);
}

/// Runs the event loop until the task is done.
template <typename T>
T finish(const Task<T>& task) {
    while (!task.isDone())
        QCoreApplication::processEvents(QEventLoop::WaitForMoreEvents);
    return task.await_resume();
}

/// Makes a failed comparison show the whole text.
inline QString partOrWhole(const QString& text, const QString& part) {
    return text.contains(part) ? part : text;
}

/// The error's message, or "no error".
template <typename T>
QString errorOf(const Result<T>& result) {
    return result ? "no error" : result.error().message;
}

} // namespace lunmark::test

#define VERIFY_HAS(text, part) QCOMPARE(lunmark::test::partOrWhole(text, part), QString(part))
#define TRY_VERIFY_HAS(text, part) QTRY_VERIFY2_WITH_TIMEOUT(QString(text).contains(part), qPrintable(text), 30000)
#define TRY_COMPARE(actual, expected) QTRY_COMPARE_WITH_TIMEOUT(actual, expected, 30000)
#define TRY_VERIFY(condition) QTRY_VERIFY_WITH_TIMEOUT(condition, 30000)
