#pragma once

#include "changes/reservations.h"
#include "ui/state/session.h"
#include "ui/widgets/dialog.h"

namespace lunmark::ui {

/// Registers this path's initiator and, where the device has SPEC_I_PT, others.
class RegisterDialog : public Dialog {
public:
    RegisterDialog(QWidget* owner, Session& session, const Volume& volume, const Path& path, bool canNameOthers);

private:
    [[nodiscard]] Result<ReserveOutParameters> typedParameters() const;
    void send(const ReserveOutParameters& parameters);

    Session& session_;
    VolumeRef path_;
    QLineEdit* key_ = lineEdit("key", Tr::tr("up to 16 hex digits"));
    QPlainTextEdit* others_ = new QPlainTextEdit;
};

} // namespace lunmark::ui
