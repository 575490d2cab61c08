#pragma once

#include "ui/state/session.h"

#include <QTreeWidget>

namespace lunmark::ui {

/// All volumes, each source with its targets, the hosts, this host's labels, and the findings.
class SourcesTree : public QTreeWidget {
    Q_OBJECT

public:
    explicit SourcesTree(Session& session);

    [[nodiscard]] bool showsFindings() const { return currentItem() == findings_; }
    [[nodiscard]] bool showsHosts() const { return currentItem() == hosts_; }
    [[nodiscard]] bool showsLabels() const { return currentItem() == labels_; }
    /// A `SourceNode::id`, or empty for all.
    [[nodiscard]] QString scope() const;
    [[nodiscard]] std::optional<Source> selectedSource() const;
    [[nodiscard]] QString choiceTitle() const { return currentItem() ? currentItem()->text(0) : QString(); }
    void showAllVolumes() { setCurrentItem(all_); }
    void showHosts() { setCurrentItem(hosts_); }
    void showLabels() { setCurrentItem(labels_); }
    void showFindings() { setCurrentItem(findings_); }
    [[nodiscard]] QSize sizeHint() const override { return {29 * fontMetrics().averageCharWidth(), 200}; }

Q_SIGNALS:
    void choiceChanged();

private:
    void showView();

    Session& session_;
    QTreeWidgetItem* all_ = new QTreeWidgetItem(this);
    QTreeWidgetItem* hosts_ = new QTreeWidgetItem(this);
    QTreeWidgetItem* labels_ = new QTreeWidgetItem(this);
    QTreeWidgetItem* findings_ = new QTreeWidgetItem(this);
    QHash<QString, QTreeWidgetItem*> items_; ///< By node id.
};

} // namespace lunmark::ui
