#pragma once

#include "support/harness.h"
#include "support/peers.h"
#include "ui/main_window.h"

#include <QComboBox>

namespace lunmark::test {

/// Opens the real window and works it as a user would.
class Driver {
public:
    explicit Driver(const QStringList& sources, Dialect dialect = Dialect::Standard, bool readOnly = false,
                    const QString& catalogue = {});

    /// The open dialog on top, or else the window.
    [[nodiscard]] QWidget& top();
    template <typename Widget>
    [[nodiscard]] Widget& find(const QString& name) {
        auto* found = top().findChild<Widget*>(name);
        if (!found)
            qFatal("no widget named %s", qPrintable(name));
        return *found;
    }
    [[nodiscard]] bool hasDialog(const QString& title) {
        return top().windowTitle().contains(title) && &top() != &window;
    }
    /// The text of the question being asked.
    [[nodiscard]] QString question();
    [[nodiscard]] QString banner(const QString& name) { return find<ui::Banner>(name).message(); }
    /// Rows of cells joined by "|".
    [[nodiscard]] QStringList rows(const QString& table);
    [[nodiscard]] QString cell(int row, ui::VolumeColumn column);
    [[nodiscard]] bool isIdle() {
        return !window.session().view()->sources.empty() && !window.session().view()->scanning &&
               !window.session().applying();
    }
    [[nodiscard]] bool canClick(const QString& text);

    /// These wait for their target to be enabled, and abort if it never is.
    void click(const QString& text);
    void trigger(const QString& action);
    void selectRow(int row, const QString& table = "volumes");
    void type(const QString& field, const QString& text);
    /// With the focus in that widget.
    void press(QKeyCombination keys, const QString& widget);
    void choose(const QString& box, const QString& textPart);
    void chooseFile(const QString& file);
    void label(int row, const QString& text, const QString& button = "Apply Now");

    QTemporaryDir directory;
    ui::MainWindow window;

private:
    /// Waits until the window shows what was done to the pending list.
    void catchUp();
    [[nodiscard]] QAbstractButton* button(const QString& text);
};

/// Runs lunmark-cli, and returns its standard output.
QString runCli(const QStringList& arguments);

} // namespace lunmark::test
