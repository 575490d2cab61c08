#include "ui/dialogs/host_dialog.h"

#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QRegularExpression>

namespace lunmark::ui {

HostDialog::HostDialog(QWidget* owner, const std::optional<Source>& existing,
                       std::function<void(const HostChoice&)> onChosen)
    : Dialog(owner, existing ? Tr::tr("Host Settings") : Tr::tr("Add Host")) {
    addForm()->addRow(Tr::tr("&Host:"), hosts_);
    body->addWidget(plainLabel(Tr::tr("Lunmark uses your own ssh, with its keys and configuration. Nothing needs to be "
                                      "installed there. With lunmark-cli on the host, its devices are asked too.")));
    body->addWidget(sudo_);
    body->addWidget(remember_);
    body->addStretch();
    sudo_->setObjectName("sudo");
    remember_->setChecked(true);
    if (existing) {
        hosts_->setText(existing->toString().mid(6));
        sudo_->setChecked(existing->ssh.sudo);
    }

    const Dialect dialect = existing ? existing->dialect : Dialect::Standard;
    addButton(Tr::tr("&Connect"), [this, dialect, onChosen = std::move(onChosen)] {
        const auto chosen = choice(dialect);
        if (!chosen)
            return banner->showError(chosen.error());
        onChosen(*chosen);
        accept();
    });
    hosts_->setFocus();
    setPreferredSize(76);
}

Result<HostChoice> HostDialog::choice(Dialect dialect) const {
    static const QRegularExpression separator(R"([\s,]+)");
    HostChoice chosen{.remember = remember_->isChecked()};
    for (const QString& word : hosts_->text().split(separator, Qt::SkipEmptyParts)) {
        auto source = Source::parse(word.startsWith("ssh://") ? word : "ssh://" + word, dialect);
        if (!source)
            return fail(source.error());
        source->ssh.sudo = sudo_->isChecked();
        chosen.sources.push_back(*source);
    }
    if (chosen.sources.empty())
        return fail(Tr::tr("Name a host."));
    return chosen;
}

} // namespace lunmark::ui
