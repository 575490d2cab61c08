#include "ui/panes/start_page.h"

#include "ui/widgets/icons.h"
#include "ui/widgets/plain.h"

#include <QAction>
#include <QFormLayout>

namespace lunmark::ui {

StartPage::StartPage(const QList<QAction*>& steps) {
    setObjectName("startPage");
    auto* logo = new QLabel;
    logo->setPixmap(applicationIcon().pixmap(72, 72));
    QLabel* title = plainLabel(Tr::tr("No volumes yet"));
    QFont large = font();
    large.setPointSizeF(large.pointSizeF() * 1.8);
    title->setFont(large);
    QLabel* subtitle = plainLabel(Tr::tr("Lunmark shows who each SCSI volume is, and lets you write the answer down."));
    auto* layout = new QVBoxLayout(this);
    layout->addStretch(2);
    for (QLabel* label : {logo, title, subtitle}) {
        label->setAlignment(Qt::AlignCenter);
        layout->addWidget(label);
    }
    auto* grid = new QGridLayout;
    grid->setColumnStretch(0, 1);
    grid->setColumnStretch(3, 1);
    grid->setHorizontalSpacing(14);
    for (QAction* action : steps) {
        QPushButton* button = pushButton(action->iconText(), [action] { action->trigger(); });
        button->setIcon(action->icon());
        QLabel* explanation = plainLabel(action->statusTip());
        explanation->setWordWrap(false);
        explanation->setMinimumWidth(1);
        const int row = grid->rowCount();
        grid->addWidget(button, row, 1);
        grid->addWidget(explanation, row, 2);
    }
    layout->addSpacing(18);
    layout->addLayout(grid);
    layout->addStretch(3);
}

} // namespace lunmark::ui
