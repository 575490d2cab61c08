#include "ui/details/detail_tab.h"

#include <QScrollArea>

#include <algorithm>

namespace lunmark::ui {

DetailTab::DetailTab(Session& shared) : session(shared) {
    body->setContentsMargins(6, 6, 6, 6);
}

void DetailTab::setVolume(std::shared_ptr<const Volume> selected) {
    volume = std::move(selected);
    if (volume && std::ranges::count(volume->paths, chosenPath_, &Path::key) == 0)
        chosenPath_ = (*std::ranges::min_element(volume->paths, {}, [](const PathPointer& each) {
                          return std::pair(each->origin, each->state);
                      }))->key;
    fillPathChooser();
    invalidate();
}

void DetailTab::invalidate() {
    ++generation_;
    stale_ = !isVisible();
    if (!stale_)
        refresh();
}

void DetailTab::showEvent(QShowEvent* /*event*/) {
    if (std::exchange(stale_, false))
        refresh();
}

QVBoxLayout* DetailTab::addScrollingPage(const QString& accessibleName) {
    auto* page = new QWidget;
    auto* layout = new QVBoxLayout(page);
    auto* scroller = new QScrollArea;
    scroller->setAccessibleName(accessibleName);
    scroller->setFrameShape(QFrame::NoFrame);
    scroller->setWidgetResizable(true);
    scroller->setWidget(page);
    body->setContentsMargins({});
    body->addWidget(scroller);
    return layout;
}

QHBoxLayout* DetailTab::addPathChooser() {
    pathChooser_ = new QComboBox(this);
    pathChooser_->setObjectName("path");
    pathChooser_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    pathChooser_->setMinimumContentsLength(16);
    pathChooser_->setMaximumWidth(60 * fontMetrics().averageCharWidth());
    connect(pathChooser_, &QComboBox::currentIndexChanged, this, [this] {
        chosenPath_ = PathKey(pathChooser_->currentData().toString());
        invalidate();
    });
    QHBoxLayout* row = rowOf({labelFor(pathChooser_, Tr::tr("&Path:")), pathChooser_, nullptr});
    row->setStretch(1, 100);
    row->setStretch(2, 1);
    body->addLayout(row);
    fillPathChooser();
    return row;
}

void DetailTab::fillPathChooser() {
    if (!pathChooser_)
        return;
    const QSignalBlocker quiet(pathChooser_);
    pathChooser_->clear();
    for (const PathPointer& each : volume ? volume->paths : std::vector<PathPointer>{})
        pathChooser_->addItem(QString("%1%2 (%3)")
                                  .arg(each->host == thisHost() ? QString() : printable(each->host) + ": ",
                                       each->shortName(), each->stateTitle()),
                              each->key.text());
    pathChooser_->setCurrentIndex(pathChooser_->findData(chosenPath_.text()));
    pathChooser_->setEnabled(volume != nullptr);
}

bool DetailTab::waitsToBeAsked(Banner& banner) {
    const Path& chosen = *path();
    if (chosen.origin != Origin::Live || !(chosen.label->notAsked || chosen.route->overUsb))
        return false;
    if (chosen.route->overUsb) {
        banner.showMessage(Glyph::Note, Tr::tr("USB devices are not asked, since their bridges can hang."));
        return true;
    }
    banner.showMessage(Glyph::Note, chosen.label->reason);
    banner.setRemedy(Tr::tr("Ask It Anyway"), [this] { session.askDevice(*volume); });
    return true;
}

PathPointer DetailTab::path() const {
    return volume ? *std::ranges::find(volume->paths, chosenPath_, &Path::key) : nullptr;
}

} // namespace lunmark::ui
