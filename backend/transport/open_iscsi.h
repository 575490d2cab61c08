#pragma once

#include "transport/address.h"

#include <optional>

// What the host's own initiator has on disk. Distributions often let only root read it.

namespace lunmark {

struct SavedNode {
    Portal portal;
    QString target;

    bool operator==(const SavedNode&) const = default;
};

/// Nothing unless `folder` holds a valid name that may be read.
std::optional<QString> hostInitiatorName(const QString& folder = "/etc/iscsi");
/// A sentence for an admin whose login as `nameInUse` was not admitted; empty if the host has no other name.
QString offerOfHostInitiatorName(const QString& nameInUse, const QString& folder = "/etc/iscsi");
/// Sorted, and each once. Only file names are read: the records themselves hold CHAP secrets.
std::vector<SavedNode> savedNodes(const QStringList& folders = {"/etc/iscsi", "/var/lib/iscsi"});

} // namespace lunmark
