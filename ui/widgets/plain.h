#pragma once

#include "base/text.h"

#include <QBoxLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>

#include <functional>

// Small widgets, made so that text from users and devices is never taken for markup.

namespace lunmark::ui {

/// Wraps, and can be selected.
QLabel* plainLabel(const QString& text = {});
QString plainToolTip(const QString& text);
/// For menus and buttons, where & marks a shortcut.
QString plainMenuText(const QString& text);
QFont fixedFont();

QLineEdit* lineEdit(const QString& objectName, const QString& placeholder = {});
QPushButton* pushButton(const QString& text, const std::function<void()>& onClick);
/// A null widget stands for stretch.
QHBoxLayout* rowOf(std::initializer_list<QWidget*> widgets);
QLabel* labelFor(QWidget* buddy, const QString& text);
void copyToClipboard(const QString& text);

} // namespace lunmark::ui
