#include "ui/dialogs/alias_entry_dialog.h"

#include "scsi/designation_parts.h"

#include <algorithm>

namespace lunmark::ui {

std::vector<DesignationForm> discoveredTargets(const Inventory& inventory) {
    std::map<std::pair<QString, QString>, DesignationForm> targets;
    for (const Volume& volume : inventory.volumes()) {
        for (const PathPointer& path : volume.paths) {
            const Route& route = *path->route;
            const std::pair key(route.iscsiTarget, route.targetPort);
            if (route.targetPort.isEmpty() || targets.contains(key))
                continue;
            if (route.protocol == Protocol::Iscsi)
                targets[key] = iscsiDesignationForm(route.iscsiTarget, route.targetPort);
            else if (route.protocol == Protocol::FibreChannel)
                targets[key] = {DesignationKind::FcPort, {{DesignationPart::Wwpn, route.targetPort}}};
            else if (route.protocol == Protocol::Srp)
                targets[key] = {DesignationKind::Srp, {{DesignationPart::SrpPort, route.targetPort}}};
        }
    }
    std::vector<DesignationForm> forms;
    for (const auto& entry : targets)
        if (encodeDesignation(entry.second, Dialect::Standard))
            forms.push_back(entry.second);
    return forms;
}

AliasEntryDialog::AliasEntryDialog(QWidget* owner, Setup setup,
                                   const std::function<void(AliasValue, const Designation&)>& onChosen)
    : Dialog(owner, setup.editing ? Tr::tr("Edit SCSI Alias") : Tr::tr("Add SCSI Alias")), setup_(std::move(setup)),
      kinds_(designationKinds(setup_.dialect)) {
    auto* discovered = new QComboBox;
    discovered->setObjectName("discovered");
    discovered->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    discovered->setPlaceholderText(Tr::tr("Pick from discovered targets"));
    for (const DesignationForm& each : setup_.discovered)
        discovered->addItem(
            designationText(encodeDesignation(each, setup_.dialect).value_or(Designation{}), setup_.dialect));
    discovered->setEnabled(discovered->count() > 0);
    kind_->setObjectName("format");
    for (const DesignationKind kind : kinds_)
        kind_->addItem(titleOf(kind));
    alias_->setText(toString(setup_.editing.value_or(nextFreeAlias(setup_.table))));
    alias_->setFont(fixedFont());
    form_->addRow(Tr::tr("SCSI &alias (hex):"), alias_);
    form_->addRow(Tr::tr("&Target:"), discovered);
    form_->addRow(Tr::tr("&Format:"), kind_);
    using enum DesignationPart;
    for (const DesignationPart part :
         {IscsiName, AnnexName, Ipv4, HostName, Ipv6, TcpPort, IpProtocol, Wwpn, NPort, SrpPort, Lid, Gid}) {
        QLineEdit* edit = edits_[part] = lineEdit(titleOf(part), exampleOf(part));
        form_->addRow(titleOf(part) + ':', edit);
        connect(edit, &QLineEdit::textEdited, this, &AliasEntryDialog::validate);
        connect(edit, &QLineEdit::editingFinished, this, [this] {
            for (const auto& [each, text] : withPortSplitOff(typedForm()).parts)
                edits_.at(each)->setText(text);
        });
    }
    body->addStretch();
    ok_ = addButton(Tr::tr("&OK"), [this, onChosen] {
        if (const auto entry = typedEntry()) {
            onChosen(entry->first, entry->second);
            accept();
        }
    });
    connect(alias_, &QLineEdit::textChanged, this, &AliasEntryDialog::validate);
    connect(kind_, &QComboBox::currentIndexChanged, this, &AliasEntryDialog::validate);
    connect(discovered, &QComboBox::currentIndexChanged, this,
            [this](int index) { showForm(setup_.discovered.at(index)); });
    if (setup_.editing) {
        const Designation& current = setup_.table.at(*setup_.editing);
        if (const auto decoded = decodeDesignation(current, setup_.dialect)) {
            showForm(*decoded);
        } else {
            unknownFormat_ = current;
            kind_->addItem(designationTitle(current, setup_.dialect));
            kind_->setCurrentIndex(kind_->count() - 1);
        }
    }
    validate();
    (setup_.editing || !discovered->isEnabled() ? kind_ : discovered)->setFocus();
    setPreferredSize(84, 21);
}

void AliasEntryDialog::showForm(const DesignationForm& form) {
    for (const auto& [part, edit] : edits_)
        edit->setText(form.part(part));
    kind_->setCurrentIndex(static_cast<int>(std::ranges::find(kinds_, form.kind) - kinds_.begin()));
    validate();
}

DesignationForm AliasEntryDialog::typedForm() const {
    DesignationForm form{kind_->currentIndex() < std::ssize(kinds_) ? kinds_.at(kind_->currentIndex())
                                                                    : DesignationKind::Null};
    for (const DesignationPart part : partsOf(form.kind))
        form.parts[part] = edits_.at(part)->text();
    return form;
}

Result<std::pair<AliasValue, Designation>> AliasEntryDialog::typedEntry() const {
    const auto alias = parseAliasValue(alias_->text());
    if (!alias)
        return fail(alias.error());
    const bool keepsBytes = unknownFormat_ && kind_->currentIndex() == std::ssize(kinds_);
    const auto designation = keepsBytes ? *unknownFormat_ : encodeDesignation(typedForm(), setup_.dialect);
    if (!designation)
        return fail(designation.error());
    if (*alias != setup_.editing && setup_.table.contains(*alias) && !designation->isNull())
        return fail(Tr::tr("That SCSI alias is in the list already. The next free one is %1.")
                        .arg(toString(nextFreeAlias(setup_.table))));
    return std::pair(*alias, *designation);
}

void AliasEntryDialog::validate() {
    const DesignationForm typed = typedForm();
    for (const auto& [part, edit] : edits_)
        form_->setRowVisible(edit, typed.parts.contains(part));
    const auto entry = typedEntry();
    ok_->setEnabled(entry.has_value());
    const bool untouched = !typed.parts.empty() &&
                           std::ranges::all_of(typed.parts, [](const auto& part) { return part.second.isEmpty(); });
    if (!entry && !untouched)
        banner->showMessage(Glyph::Warning, entry.error().message);
    else if (entry && entry->second == unknownFormat_)
        banner->showMessage(Glyph::Note, Tr::tr("This format is unknown here, so its bytes are kept as they are."),
                            hexOf(entry->second.bytes, ' '));
    else
        banner->hide();
}

} // namespace lunmark::ui
