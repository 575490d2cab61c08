#pragma once

#include "ui/state/session.h"
#include "ui/widgets/banner.h"
#include "ui/widgets/table.h"

#include <QCheckBox>

namespace lunmark::ui {

/// This host's labels, also those whose volumes are not in sight.
class LabelsPane : public QWidget {
    Q_OBJECT

public:
    explicit LabelsPane(Session& session);

    void setFilter(const QString& text);
    /// How many absent labels the filter finds.
    [[nodiscard]] std::size_t absentMatches() const;

Q_SIGNALS:
    void volumeRequested(const lunmark::PathKey& pathKey);

protected:
    void showEvent(QShowEvent* event) override;

private:
    [[nodiscard]] const LabelStatus* current() const;
    void showView();
    void explainSelected();
    void goToVolume();
    void forgetSelected();

    Session& session_;
    ViewPointer view_;
    QString filter_;
    std::vector<const LabelStatus*> rows_;
    QCheckBox* absentOnly_ = new QCheckBox(Tr::tr("Only those &not in sight"));
    QPushButton* goTo_ = pushButton(Tr::tr("&Go to Volume"), [this] { goToVolume(); });
    QPushButton* attach_ = nullptr;
    QPushButton* forget_ = pushButton(Tr::tr("Forge&t…"), [this] { forgetSelected(); });
    Table* table_ = new Table("labels", Tr::tr("Labels on this host"),
                              {Tr::tr("Label"), Tr::tr("Volume is"), Tr::tr("WWID"), Tr::tr("Product"), Tr::tr("Size"),
                               Tr::tr("Last seen"), Tr::tr("At")});
    Banner* note_ = new Banner("labelBanner");
};

} // namespace lunmark::ui
