#pragma once

#include "ui/widgets/banner.h"

namespace lunmark::ui {

/// Shows the newest of several banners, with a button that goes through the others.
class BannerStack : public QWidget {
public:
    /// `standing` is one of them that tells of a lasting state, and so never covers another.
    BannerStack(const QList<Banner*>& banners, const Banner* standing);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void arrange();

    QList<Banner*> banners_; ///< The newest first.
    QPushButton* next_ = nullptr;
};

} // namespace lunmark::ui
