#pragma once

#include "ui/state/session.h"
#include "ui/widgets/banner.h"
#include "ui/widgets/table.h"

#include <QCheckBox>

namespace lunmark::ui {

/// Every problem, with what to do about it.
class FindingsPane : public QWidget {
    Q_OBJECT

public:
    explicit FindingsPane(Session& session);

Q_SIGNALS:
    void volumeRequested(const lunmark::PathKey& pathKey);

protected:
    void showEvent(QShowEvent* event) override;

private:
    /// A volume's finding, or else a source's error.
    struct Item {
        const Volume* volume = nullptr;
        const Finding* finding = nullptr;
        const SourceError* error = nullptr;
        std::size_t volumeCount = 1; ///< Of which `volume` is the first.

        [[nodiscard]] Severity severity() const { return finding ? finding->severity : Severity::Error; }
        [[nodiscard]] QStringList columns() const;
    };

    void showView();
    void explainSelected();

    Session& session_;
    ViewPointer view_;
    std::vector<Item> items_;
    QCheckBox* showNotes_ = new QCheckBox(Tr::tr("Show harmless &notes"));
    QPushButton* goTo_ = nullptr;
    Table* table_ = new Table("findings", Tr::tr("Findings"),
                              {Tr::tr("Severity"), Tr::tr("What"), Tr::tr("Where"), Tr::tr("Evidence")});
    Banner* remedy_ = new Banner("remedyBanner");
};

} // namespace lunmark::ui
