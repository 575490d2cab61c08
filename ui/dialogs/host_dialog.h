#pragma once

#include "catalogue/portals.h"
#include "ui/widgets/dialog.h"

#include <QCheckBox>

namespace lunmark::ui {

struct HostChoice {
    std::vector<Source> sources;
    bool remember = true;
};

/// Adds hosts that are reached over ssh, or changes one that is open.
class HostDialog : public Dialog {
public:
    HostDialog(QWidget* owner, const std::optional<Source>& existing, std::function<void(const HostChoice&)> onChosen);

private:
    [[nodiscard]] Result<HostChoice> choice(Dialect dialect) const;

    QLineEdit* hosts_ = lineEdit("hosts", Tr::tr("db1, or admin@db1:2222; several with blanks between"));
    QCheckBox* sudo_ = new QCheckBox(Tr::tr("Use &sudo there, to ask the devices and see all that uses them"));
    QCheckBox* remember_ = new QCheckBox(Tr::tr("&Open at every start"));
};

} // namespace lunmark::ui
