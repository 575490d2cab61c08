#include "ui/dialogs/portal_dialog.h"

#include <QToolButton>

namespace lunmark::ui {

QComboBox* fillWithDialects(QComboBox* box) {
    box->setObjectName("dialect");
    box->addItems({Tr::tr("Standard (published SPC-4)"), Tr::tr("Proposal (the T10 drafts)")});
    return box;
}

PortalDialog::PortalDialog(QWidget* owner, const QString& initiatorName, const std::optional<Source>& existing,
                           std::function<void(const PortalChoice&)> onChosen)
    : Dialog(owner, existing ? Tr::tr("Portal Settings") : Tr::tr("Add Portal")) {
    form_->addRow(Tr::tr("&Portal:"), address_);
    form_->addRow(Tr::tr("Na&me:"), name_);
    form_->addRow(Tr::tr("Log in as:"), plainLabel(initiatorName));
    QGroupBox* session = chapBox(Tr::tr("CHAP for &sessions"), "chap_");
    QGroupBox* discovery = chapBox(Tr::tr("CHAP for disco&very"), "discovery_chap_");
    body->addLayout(rowOf({session, discovery}));
    body->addWidget(remember_);
    body->addWidget(keychain_);
    auto* advanced = new QToolButton;
    advanced->setText(Tr::tr("&Advanced"));
    advanced->setCheckable(true);
    advanced->setAutoRaise(true);
    advanced->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    QLabel* dialectCaption = labelFor(fillWithDialects(dialect_), Tr::tr("&Dialect:"));
    body->addLayout(rowOf({advanced, dialectCaption, dialect_, nullptr}));
    const auto showAdvanced = [this, advanced, dialectCaption](bool shown) {
        advanced->setArrowType(shown ? Qt::DownArrow : Qt::RightArrow);
        dialectCaption->setVisible(shown);
        dialect_->setVisible(shown);
    };
    connect(advanced, &QToolButton::toggled, this, showAdvanced);
    showAdvanced(false);
    advanced->setChecked(existing && existing->dialect != Dialect::Standard);
    body->addStretch();
    remember_->setChecked(true);
    keychain_->setChecked(true);
    keychain_->setObjectName("keychain");
    const auto updateKeychain = [this, session, discovery] {
        keychain_->setEnabled(remember_->isChecked() && (session->isChecked() || discovery->isChecked()));
    };
    connect(remember_, &QCheckBox::toggled, this, updateKeychain);
    for (QGroupBox* box : {session, discovery})
        connect(box, &QGroupBox::toggled, this, updateKeychain);
    updateKeychain();
    connect(dialect_, &QComboBox::currentIndexChanged, this, [this](int index) {
        banner->showMessage(Glyph::Warning, Tr::tr("Use the proposal dialect only with devices built to the drafts. On "
                                                   "others, its bytes can overwrite the device identifier."));
        banner->setVisible(static_cast<Dialect>(index) == Dialect::Proposal);
    });
    if (existing) {
        address_->setText(existing->toString());
        name_->setText(existing->givenName);
        dialect_->setCurrentIndex(static_cast<int>(existing->dialect));
    }
    addButton(Tr::tr("&Connect"), [this, onChosen = std::move(onChosen)] {
        const auto chosen = choice();
        if (!chosen)
            return banner->showError(chosen.error());
        onChosen(*chosen);
        accept();
    });
    address_->setFocus();
    setPreferredSize(88);
}

QGroupBox* PortalDialog::chapBox(const QString& title, const QString& keyPrefix) {
    auto* box = new QGroupBox(title);
    box->setObjectName(keyPrefix + "box");
    box->setCheckable(true);
    box->setChecked(false);
    auto* form = new QFormLayout(box);
    const auto add = [&](const QString& key, const QString& caption) {
        QLineEdit* edit = lineEdit(keyPrefix + key, key.startsWith("target") ? Tr::tr("for mutual CHAP") : QString());
        edit->setEchoMode(key.endsWith("secret") ? QLineEdit::Password : QLineEdit::Normal);
        form->addRow(caption, secrets_[keyPrefix + key] = edit);
    };
    add("user", Tr::tr("Name:"));
    add("secret", Tr::tr("Secret:"));
    add("target_user", Tr::tr("Target's name:"));
    add("target_secret", Tr::tr("Target's secret:"));
    return box;
}

void PortalDialog::showCredentials(const Credentials& credentials) {
    for (const auto& [key, edit] : secrets_) {
        edit->setText(credentials.value(key));
        if (!edit->text().isEmpty())
            qobject_cast<QGroupBox*>(edit->parent())->setChecked(true);
    }
}

void PortalDialog::askForSecrets(bool forDiscovery) {
    const QString prefix = forDiscovery ? "discovery_chap_" : "chap_";
    QLineEdit* user = secrets_.at(prefix + "user");
    qobject_cast<QGroupBox*>(user->parent())->setChecked(true);
    QLineEdit* wanted = user->text().isEmpty() ? user : secrets_.at(prefix + "secret");
    wanted->setFocus();
    wanted->selectAll();
}

void PortalDialog::offerNodes(const std::vector<SavedNode>& nodes) {
    if (nodes.empty())
        return;
    auto* saved = new QComboBox;
    saved->setObjectName("savedNodes");
    saved->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    saved->setPlaceholderText(Tr::tr("Pick one that open-iscsi has saved"));
    for (const SavedNode& node : nodes)
        saved->addItem(printable(PathAddress{.portal = node.portal, .target = node.target}.sessionUrl()));
    connect(saved, &QComboBox::currentTextChanged, address_, &QLineEdit::setText);
    form_->insertRow(1, Tr::tr("This host's &nodes:"), saved);
}

Result<PortalChoice> PortalDialog::choice() const {
    const QString text = address_->text().trimmed();
    const auto source =
        Source::parse(text.contains("://") ? text : "iscsi://" + text, static_cast<Dialect>(dialect_->currentIndex()));
    if (!source)
        return fail(source.error());
    PortalChoice chosen{{*source}, {}, remember_->isChecked()};
    for (const auto& [key, edit] : secrets_)
        if (edit->isEnabled())
            chosen.credentials.set(key, edit->text());
    chosen.portal.secretsInKeychain = keychain_->isEnabled() && keychain_->isChecked() && !chosen.credentials.isEmpty();
    chosen.portal.source.givenName = name_->text().trimmed().left(80);
    chosen.portal.chapName = chosen.credentials.session.user;
    chosen.portal.discoveryChapName = chosen.credentials.discovery.user;
    return chosen.credentials.validate().map([&] { return chosen; });
}

} // namespace lunmark::ui
