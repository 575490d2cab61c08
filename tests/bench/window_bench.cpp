// Opens the real window on some sources, works in it, and prints the longest stall of each phase as JSON.

#include "ui/main_window.h"

#include <QAction>
#include <QApplication>
#include <QElapsedTimer>
#include <QJsonDocument>
#include <QJsonObject>
#include <QPushButton>
#include <QTemporaryDir>

#include <iostream>
#include <sys/resource.h>

using namespace lunmark;
using namespace std::chrono_literals;

namespace {

/// The longest time between two ticks of a 1 ms timer.
class StallMeter {
public:
    StallMeter() {
        ticker_.setTimerType(Qt::PreciseTimer);
        ticker_.callOnTimeout([this] { longest_ = std::max(longest_, sinceTick_.restart()); });
        ticker_.start(1ms);
        sinceTick_.start();
    }

    qint64 take() { return std::exchange(longest_, 0); }

private:
    QTimer ticker_;
    QElapsedTimer sinceTick_;
    qint64 longest_ = 0;
};

qint64 peakMegabytes() {
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
    return usage.ru_maxrss * 1024 / 1'000'000;
}

Task<> pause() {
    return sleepFor(100ms, {});
}

Task<> untilScanned(const ui::Session& session) {
    co_await pause();
    while (session.view()->sources.empty() || session.view()->scanning)
        co_await pause();
    co_await pause();
}

QPushButton* buttonNamed(const QWidget& window, const QString& text) {
    const auto buttons = window.findChildren<QPushButton*>();
    return *std::ranges::find(buttons, text, &QPushButton::text);
}

/// Labels every volume from a pattern, and applies some of those labels.
Task<> measureLabelling(ui::MainWindow& window, StallMeter& meter, QJsonObject& results) {
    constexpr std::size_t labelsApplied = 2000;
    ui::Session& session = window.session();
    window.findChild<QTableView*>("volumes")->selectAll();
    window.findChild<QAction*>("label")->trigger();
    co_await pause();
    // The arrays keep what an earlier run wrote.
    window.findChild<QLineEdit*>("pattern")->setText(num(QCoreApplication::applicationPid()) + "-{n}");
    QPushButton* addToPending = buttonNamed(window, "Add to &Pending");
    while (!addToPending->isEnabled())
        co_await pause();
    addToPending->click();
    while (session.pending()->list().empty())
        co_await pause();
    co_await pause();
    results["stage_stall_ms"] = meter.take();

    const std::size_t staged = session.pending()->list().size();
    std::vector<Change> some;
    while (some.size() < std::min(staged, labelsApplied))
        some.push_back(*session.pending()->list()[some.size()]);
    QElapsedTimer clock;
    clock.start();
    session.applyNow(some);
    while (session.applying())
        co_await pause();
    results["apply_ms"] = clock.elapsed();
    results["applied"] = static_cast<qint64>(staged - session.pending()->list().size());
    results["apply_stall_ms"] = meter.take();
}

Task<> measure(ui::MainWindow& window, std::vector<Source> sources) {
    auto* table = window.findChild<QTableView*>("volumes");
    auto* filter = window.findChild<QLineEdit*>("filter");
    ui::Session& session = window.session();
    co_await untilScanned(session);
    QJsonObject results;
    StallMeter meter;
    QElapsedTimer clock;
    clock.start();
    const QObject watcher;
    QObject::connect(&session, &ui::Session::viewChanged, &watcher, [&] {
        if (!session.view()->isEmpty() && !results.contains("first_rows_ms"))
            results["first_rows_ms"] = clock.elapsed();
    });
    table->sortByColumn(ui::WwidColumn, Qt::AscendingOrder);
    session.open(sources);
    co_await untilScanned(session);
    results["scan_ms"] = clock.elapsed();
    results["scan_stall_ms"] = meter.take();
    results["scan_peak_mb"] = peakMegabytes();
    results["volumes"] = table->model()->rowCount();

    const QString id =
        "naa." + table->model()->index(table->model()->rowCount() / 2, ui::WwidColumn).data().toString().mid(1);
    for (qsizetype length = 1; length <= 2 * id.size(); ++length) {
        filter->setText(id.left(std::min(length, 2 * id.size() - length)));
        co_await sleepFor(20ms, {});
    }
    results["filter_stall_ms"] = meter.take();

    for (int step = 0; step < 4 * ui::VolumeColumnCount; ++step) {
        if (step == 2 * ui::VolumeColumnCount)
            table->selectAll();
        co_await pause();
        table->sortByColumn(step / 2 % ui::VolumeColumnCount, step % 2 == 0 ? Qt::AscendingOrder : Qt::DescendingOrder);
        co_await pause();
    }
    results["sort_stall_ms"] = meter.take();

    const auto scansBefore = session.view()->scansFinished;
    session.rescan();
    while (session.view()->scansFinished == scansBefore)
        co_await pause();
    co_await untilScanned(session);
    results["rescan_stall_ms"] = meter.take();
    results["peak_mb"] = peakMegabytes();
    co_await measureLabelling(window, meter, results);
    std::cout << QJsonDocument(results).toJson().toStdString();
    QCoreApplication::exit();
}

} // namespace

int main(int argc, char** argv) {
    const QApplication application(argc, argv);
    const QTemporaryDir catalogue;
    std::vector<Source> sources;
    for (const QString& text : QCoreApplication::arguments().mid(1)) {
        const auto source = Source::parse(text);
        if (!source)
            return EXIT_FAILURE;
        sources.push_back(*source);
    }
    ui::MainWindow window({{}, catalogue.path()});
    window.show();
    measure(window, sources);
    return QApplication::exec();
}
