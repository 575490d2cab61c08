#pragma once

#include "catalogue/alias_sets.h"
#include "ui/state/session.h"
#include "ui/widgets/dialog.h"
#include "ui/widgets/table.h"

namespace lunmark::ui {

/// The saved alias sets: save, import, export, delete, and apply to the paths chosen.
class AliasSetsDialog : public Dialog {
public:
    /// `current` is the list being shown, which can be saved as a set.
    AliasSetsDialog(QWidget* owner, Session& session, const Volumes& volumes, AliasSet current);

private:
    void reload();
    void save(const AliasSet& set);
    void changeCatalogue(const std::function<Result<>(Workspace&)>& change);
    void addSetButtons();
    void applyToPaths();

    Session& session_;
    std::vector<AliasSet> sets_;
    std::vector<VolumeRef> paths_;
    Table* setTable_ =
        new Table("sets", Tr::tr("Saved sets"), {Tr::tr("Name"), Tr::tr("Dialect"), Tr::tr("SCSI aliases")});
    Table* pathTable_ =
        new Table("setPaths", Tr::tr("Paths to apply the set to"), {Tr::tr("Volume"), Tr::tr("Path"), Tr::tr("State")});
};

} // namespace lunmark::ui
