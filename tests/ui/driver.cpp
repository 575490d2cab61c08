#include "ui/driver.h"

#include <QAbstractItemModelTester>
#include <QApplication>
#include <QFileDialog>
#include <QMessageBox>

namespace lunmark::test {

namespace {

std::vector<Source> sourcesOf(const QStringList& texts, Dialect dialect) {
    std::vector<Source> sources;
    for (const QString& text : texts)
        sources.push_back(sourceOf(text, dialect));
    return sources;
}

void waitUntil(const std::function<bool()>& condition, const QString& what) {
    if (!QTest::qWaitFor(condition, 60'000))
        qFatal("gave up waiting for %s", qPrintable(what));
}

} // namespace

Driver::Driver(const QStringList& sources, Dialect dialect, bool readOnly, const QString& catalogue)
    : window({{std::chrono::seconds(60), readOnly},
              catalogue.isEmpty() ? directory.path() : catalogue,
              sourcesOf(sources, dialect)}) {
    for (const QTableView* table : window.findChildren<QTableView*>())
        new QAbstractItemModelTester(table->model(), QAbstractItemModelTester::FailureReportingMode::Fatal,
                                     table->model());
    window.show();
    window.activateWindow();
    waitUntil([this] { return window.isActiveWindow(); }, "the window");
}

QWidget& Driver::top() {
    if (QWidget* modal = QApplication::activeModalWidget())
        return *modal;
    for (QDialog* dialog : window.findChildren<QDialog*>())
        if (dialog->isVisible())
            return *dialog;
    return window;
}

QString Driver::question() {
    const auto* box = qobject_cast<QMessageBox*>(&top());
    return box ? box->text() : QString();
}

QStringList Driver::rows(const QString& table) {
    const QAbstractItemModel* model = find<QAbstractItemView>(table).model();
    QStringList lines;
    for (int row = 0; row < model->rowCount(); ++row) {
        QStringList cells;
        for (int column = 0; column < model->columnCount(); ++column)
            cells << model->index(row, column).data().toString();
        lines << cells.join('|');
    }
    return lines;
}

QString Driver::cell(int row, ui::VolumeColumn column) {
    return window.findChild<QTableView*>("volumes")->model()->index(row, column).data().toString();
}

QAbstractButton* Driver::button(const QString& text) {
    for (QAbstractButton* each : top().findChildren<QAbstractButton*>())
        if (each->isVisible() && each->isEnabled() && each->text().remove('&').remove("…") == text)
            return each;
    return nullptr;
}

void Driver::catchUp() {
    const Task<> caughtUp;
    window.session().engine().run(
        &window, [](Workspace&) { return std::monostate(); }, [&](std::monostate) { caughtUp.resolve({}); });
    finish(caughtUp);
}

bool Driver::canClick(const QString& text) {
    return button(text) != nullptr;
}

void Driver::click(const QString& text) {
    waitUntil([&] { return canClick(text); }, text);
    QTest::mouseClick(button(text), Qt::LeftButton, {}, {8, button(text)->height() / 2});
    catchUp();
}

void Driver::trigger(const QString& action) {
    auto* command = window.findChild<QAction*>(action);
    waitUntil([&] { return command->isEnabled(); }, action);
    command->trigger();
    catchUp();
}

void Driver::selectRow(int row, const QString& table) {
    auto& view = find<QTableView>(table);
    waitUntil([&] { return view.model()->rowCount() > row && isIdle(); }, table);
    const QModelIndex index = view.model()->index(row, 0);
    view.scrollTo(index);
    QTest::mouseClick(view.viewport(), Qt::LeftButton, {}, view.visualRect(index).center());
}

void Driver::type(const QString& field, const QString& text) {
    waitUntil([&] { return top().findChild<QWidget*>(field) && top().findChild<QWidget*>(field)->isEnabled(); }, field);
    auto& edit = find<QWidget>(field);
    QTest::keyClick(&edit, Qt::Key_A, Qt::ControlModifier);
    QTest::keyClick(&edit, Qt::Key_Backspace);
    QInputMethodEvent typed;
    typed.setCommitString(text);
    QCoreApplication::sendEvent(&edit, &typed);
}

void Driver::press(QKeyCombination keys, const QString& widget) {
    top().activateWindow();
    find<QWidget>(widget).setFocus();
    waitUntil([&] { return find<QWidget>(widget).hasFocus(); }, widget);
    QTest::keyClick(&find<QWidget>(widget), keys.key(), keys.keyboardModifiers());
    catchUp();
}

void Driver::choose(const QString& box, const QString& textPart) {
    for (QComboBox* each : top().findChildren<QComboBox*>(box)) {
        const int exact = each->findText(textPart);
        const int index = exact >= 0 ? exact : each->findText(textPart, Qt::MatchContains);
        if (each->isVisible() && index >= 0)
            return each->setCurrentIndex(index);
    }
    qFatal("%s has no %s", qPrintable(box), qPrintable(textPart));
}

void Driver::chooseFile(const QString& file) {
    waitUntil([this] { return qobject_cast<QFileDialog*>(&top()) != nullptr; }, "a file dialog");
    find<QLineEdit>("fileNameEdit").setText(file);
    qobject_cast<QDialog*>(&top())->accept();
    QCoreApplication::processEvents();
}

void Driver::label(int row, const QString& text, const QString& button) {
    selectRow(row);
    trigger("label");
    type("labelText", text);
    click(button);
}

QString runCli(const QStringList& arguments) {
    QProcess process;
    process.start(QCoreApplication::applicationDirPath() + "/lunmark-cli", arguments);
    process.waitForFinished();
    return QString::fromUtf8(process.readAllStandardOutput());
}

} // namespace lunmark::test
