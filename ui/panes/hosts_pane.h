#pragma once

#include "ui/state/session.h"
#include "ui/widgets/banner.h"
#include "ui/widgets/table.h"

#include <QCheckBox>

namespace lunmark::ui {

/// Volumes by hosts.
class HostsPane : public QWidget {
    Q_OBJECT

public:
    HostsPane(Session& session, QAction* addHost);

    void setFilter(const QString& text);

Q_SIGNALS:
    void volumeRequested(const lunmark::PathKey& pathKey);

protected:
    void showEvent(QShowEvent* event) override;

private:
    class Model;

    [[nodiscard]] const Volume* current() const;
    void showView();
    void explainSelected();

    Session& session_;
    QString filter_;
    Model* model_;
    QCheckBox* problemsOnly_ = new QCheckBox(Tr::tr("Only those with &findings"));
    QPushButton* goTo_ = nullptr;
    RowView* table_ = new RowView("hostMatrix", Tr::tr("Volumes by hosts"));
    Banner* finding_ = new Banner("hostBanner");
};

} // namespace lunmark::ui
