#include "ui/widgets/banner_stack.h"

#include <QEvent>
#include <QHBoxLayout>

namespace lunmark::ui {

BannerStack::BannerStack(const QList<Banner*>& banners, const Banner* standing) : banners_(banners) {
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins({});
    for (Banner* banner : banners) {
        // A banner hides itself when it has nothing to say. Its frame is hidden while another speaks.
        auto* frame = new QWidget;
        frame->setLayout(rowOf({banner}));
        frame->layout()->setContentsMargins({});
        row->addWidget(frame, 1);
        banner->installEventFilter(this);
        connect(banner, &Banner::messageChanged, this, [this, banner, standing] {
            banners_.move(banners_.indexOf(banner), banner == standing ? banners_.size() - 1 : 0);
            arrange();
        });
    }
    next_ = pushButton({}, [this] {
        const auto shown = std::ranges::find(banners_, false, &QWidget::isHidden);
        std::rotate(banners_.begin(), shown + 1, banners_.end());
        arrange();
    });
    next_->setToolTip(Tr::tr("Show the next message"));
    row->addWidget(next_);
    setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Maximum);
    arrange();
}

bool BannerStack::eventFilter(QObject* /*watched*/, QEvent* event) {
    if (event->type() == QEvent::ShowToParent || event->type() == QEvent::HideToParent)
        arrange();
    return false;
}

void BannerStack::arrange() {
    int speaking = 0;
    for (const Banner* banner : std::as_const(banners_)) {
        speaking += banner->isHidden() ? 0 : 1;
        banner->parentWidget()->setVisible(!banner->isHidden() && speaking == 1);
    }
    next_->setText(Tr::tr("%1 more").arg(speaking - 1));
    next_->setVisible(speaking > 1);
    setHidden(speaking == 0);
}

} // namespace lunmark::ui
