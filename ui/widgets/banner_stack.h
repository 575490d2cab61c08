#pragma once

#include "ui/widgets/banner.h"

namespace lunmark::ui {

/// Shows the newest of several banners, with a button that goes through the others.
class BannerStack : public QWidget {
public:
    explicit BannerStack(const QList<Banner*>& banners);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void arrange();

    QList<Banner*> banners_; ///< The newest first.
    QPushButton* next_ = nullptr;
};

} // namespace lunmark::ui
