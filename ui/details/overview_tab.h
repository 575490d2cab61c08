#pragma once

#include "ui/details/detail_tab.h"

#include <QFormLayout>
#include <QTimer>
#include <QTreeWidget>

namespace lunmark::ui {

/// All that most questions need of one volume. Without one, it sums up what the table shows.
class OverviewTab : public DetailTab {
public:
    explicit OverviewTab(Session& shared);

    void setSummary(const QString& title, const Fields& totals);

private:
    void refresh() override;
    void resizeEvent(QResizeEvent* event) override;
    void addFact(const QString& name, const QString& value, bool isId);
    void showFacts();
    void showFindings();
    void showUse();
    void readReservation();

    QString summaryTitle_;
    Fields totals_;
    QTimer pause_;
    QLabel* title_ = plainLabel();
    QVBoxLayout* findings_ = new QVBoxLayout;
    QBoxLayout* halves_ = new QBoxLayout(QBoxLayout::LeftToRight);
    QFormLayout* facts_ = new QFormLayout;
    QWidget* use_ = new QWidget;
    QLabel* verdict_ = plainLabel();
    QLabel* reservation_ = plainLabel();
    QTreeWidget* stack_ = new QTreeWidget;
};

} // namespace lunmark::ui
