#pragma once

#include "host/host_reader.h"

namespace lunmark {

// Hosts are told apart by their names. This is for those that were never given one.

const QString& thisHost();
const QString& thisBoot();
/// Printable, and empty for this host.
QString nameIfOther(const QString& host);
/// The text, with " on HOST" if that is another host. Printable.
QString onHost(const QString& text, const QString& host);
/// A few digits that stay with an installation, without giving its machine id away. Empty if it has none.
QString machineTagOf(const HostReader& reader);
const QString& thisMachineTag();
/// localhost, with or without a domain.
bool isUnnamed(const QString& hostname);
/// The name, or for an unnamed host other than this one "localhost (TAG)".
QString distinctNameOf(const QString& hostname, const QString& tag);
/// This host, as it is written into files that other hosts read.
QString thisHostToOthers();

} // namespace lunmark
