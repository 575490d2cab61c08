#pragma once

#include "catalogue/portals.h"
#include "transport/credentials.h"
#include "transport/open_iscsi.h"
#include "ui/widgets/dialog.h"

#include <QCheckBox>
#include <QComboBox>
#include <QGroupBox>

#include <map>

namespace lunmark::ui {

struct PortalChoice {
    SavedPortal portal;
    Credentials credentials;
    bool remember = true;
};

/// Adds a portal, or changes one that is open.
class PortalDialog : public Dialog {
public:
    PortalDialog(QWidget* owner, const QString& initiatorName, const std::optional<Source>& existing,
                 std::function<void(const PortalChoice&)> onChosen);

    void showCredentials(const Credentials& credentials);
    /// Ticks the CHAP that was refused, and puts the cursor where it is needed.
    void askForSecrets(bool forDiscovery);
    /// Lets the admin pick one of the nodes that open-iscsi has saved.
    void offerNodes(const std::vector<SavedNode>& nodes);

private:
    QGroupBox* chapBox(const QString& title, const QString& keyPrefix);
    [[nodiscard]] Result<PortalChoice> choice() const;

    QFormLayout* form_ = addForm();
    QLineEdit* address_ = lineEdit("address", Tr::tr("host, host:port or iscsi://host/target"));
    QLineEdit* name_ = lineEdit("name", Tr::tr("optional, such as Hall 2 array"));
    QComboBox* dialect_ = new QComboBox;
    QCheckBox* remember_ = new QCheckBox(Tr::tr("&Open this portal at every start"));
    QCheckBox* keychain_ = new QCheckBox(Tr::tr("&Keep the secrets in the desktop keychain"));
    std::map<QString, QLineEdit*> secrets_; ///< By `Credentials` key.
};

QComboBox* fillWithDialects(QComboBox* box);

} // namespace lunmark::ui
