#include "base/cancellation.h"
#include "support/harness.h"

#include <thread>

using namespace lunmark;
using namespace lunmark::test;
using namespace std::chrono_literals;

class DeadlineTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void passesWhenNothingAnswers() {
        QCOMPARE(errorOf(finish(within(Task<Result<>>(), 20ms, {}, {"overdue"}))), "overdue");
    }

    void doesNotCountOurOwnWork() {
        const Task<Result<>> answer;
        const auto waiting = within(answer, 400ms, {}, {"overdue"});
        std::this_thread::sleep_for(500ms);
        QCoreApplication::processEvents();
        answer.resolve({});
        QCOMPARE(errorOf(finish(waiting)), "no error");
    }
};

const bool deadlineRegistered = registerTest<DeadlineTest>();

#include "deadline_test.moc"
