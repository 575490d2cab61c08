#include "base/text.h"
#include "identity/servers.h"
#include "inventory/probe.h"
#include "inventory/scan.h"
#include "transport/open_iscsi.h"

#include <algorithm>

namespace lunmark {

namespace {

/// More probes than the queue is deep, so that the queue never runs dry.
constexpr std::size_t spareProbes = 8;
constexpr std::size_t concurrentTargets = 16;

QStringList namesOf(const std::vector<Portal>& portals) {
    QStringList names;
    for (const Portal& portal : portals)
        names << portal.toString();
    names.sort();
    return names;
}

Error noTargetsFor(const QString& initiatorName) {
    const QString message = Tr::tr("The portal shows no targets to this initiator. If it is not authorised yet, add %1 "
                                   "to the array's access list.")
                                .arg(initiatorName);
    return {(message + ' ' + offerOfHostInitiatorName(initiatorName)).trimmed(), ErrorKind::NotAdmitted};
}

Route withProofs(Route route, const std::vector<ServerProof>& proofs) {
    for (const ServerProof& proof : proofs) {
        const Portal& other = proof.first.toString() == route.targetPort ? proof.second : proof.first;
        (proof.sameServer ? route.provenPortals : route.foreignPortals) << other.toString();
    }
    route.provenPortals.sort();
    route.foreignPortals.sort();
    return route;
}

struct IscsiScan {
    Source source;
    Connections& connections;
    ScanSink sink;
    Cancellation cancellation;
    QHash<QString, Task<std::vector<ServerProof>>> proofs; ///< By session.

    Task<std::vector<ServerProof>> proofsFor(const PathAddress& address) {
        if (!proofs.contains(address.sessionUrl()))
            proofs.insert(address.sessionUrl(), connections.proofsFor(address, cancellation));
        return proofs.value(address.sessionUrl());
    }

    Task<> scanLun(Channel channel, Path path) {
        path.address = channel.address();
        path.lun = path.address.lun;
        path.source = SourceName(path.address.toString());
        path.key = keyOfSession(*path.route, path.address.lun);
        auto probed = co_await probePath(channel, path);
        if (probed && !probed->identity.ids.empty() && !probed->hasStrongId()) {
            const auto found = co_await proofsFor(path.address);
            probed->route = withProofs(*probed->route, found);
        }
        sink.onTried();
        // A listed LUN with nothing behind it, often LUN 0, is no error.
        const ErrorKind cause = probed ? ErrorKind::Failed : probed.error().kind;
        if (!probed && (source.lun || (cause != ErrorKind::NoSuchLun && cause != ErrorKind::Unsupported)))
            sink.onError({path.source, probed.error()});
        if (probed && probed->state == PathState::Failed)
            sink.onError({path.source, *probed->failure});
        if (probed)
            sink.onPath(finishPath(std::move(*probed)));
    }

    /// Whether the session could be used.
    Task<bool> scanSession(PathAddress address, QStringList advertised) {
        Channel channel = connections.channel(address, source.dialect, cancellation);
        auto luns = co_await listLuns(channel);
        if (source.lun && (luns || luns.error().kind == ErrorKind::Unsupported)) {
            // The list tells how this array encodes the number.
            const auto listed = luns.value_or(std::vector<Lun>{});
            const auto found = std::ranges::find(listed, source.lun->toString(), &Lun::toString);
            luns = std::vector(1, found == listed.end() ? *source.lun : *found);
        }
        if (!luns) {
            sink.onError({source.target.isEmpty() ? SourceName(address.sessionUrl()) : source.name(), luns.error()});
            co_return false;
        }
        Path common;
        common.host = thisHost();
        common.time = sink.time;
        common.dialect = source.dialect;
        const Portal endpoint = connections.endpointOf(address);
        const Portal answering = connections.answeringPortalOf(address);
        common.route = Route{.protocol = Protocol::Iscsi,
                             .initiatorPort = connections.options().initiatorName,
                             .targetPort = endpoint.toString(),
                             .iscsiTarget = address.target,
                             .advertisedPortals = advertised,
                             .portalAsNamed = address.portal.toString(),
                             .answeringPortal = answering == endpoint ? QString() : answering.toString()};
        sink.onExpected(luns->size());
        const std::function<Task<>(std::size_t)> scanOne = [&](std::size_t index) {
            return cancellation.isCancelled() ? allOf({}) : scanLun(channel.forLun(luns->at(index)), common);
        };
        co_await forEachConcurrently(luns->size(), connections.options().queueDepth + spareProbes, scanOne);
        co_return true;
    }

    Task<> scanTarget(DiscoveredTarget target) {
        // Another machine's loopback and wildcard addresses would lead back to this one.
        std::erase_if(target.portals, [&](const Portal& portal) {
            return portal.host == "0.0.0.0" || portal.host == "::" ||
                   (isLoopbackAddress(portal.toString()) && !isLoopbackAddress(source.portal.toString()));
        });
        const QStringList advertised = namesOf(target.portals);
        std::vector<Task<bool>> sessions;
        for (const Portal& portal : target.portals) {
            connections.shareCredentials(source.portal, portal);
            sessions.push_back(scanSession({.portal = portal, .target = target.name}, advertised));
        }
        bool reached = false;
        for (const Task<bool>& session : sessions)
            reached |= co_await session;
        // Behind NAT or a tunnel, only the portal that was given works.
        if (!reached && !advertised.contains(source.portal.toString())) {
            const PathAddress given{.portal = source.portal, .target = target.name};
            co_await scanSession(given, advertised);
        }
    }

    Task<> scanKnownSessionsOfOtherPortals() {
        const QList<PathPointer> known = sink.knownSessions();
        const std::function<Task<>(std::size_t)> scanOne = [&](std::size_t index) {
            return scanSessionOf(known[static_cast<qsizetype>(index)]);
        };
        co_await forEachConcurrently(known.size(), concurrentTargets, scanOne);
    }

    Task<> scanSessionOf(PathPointer known) {
        const PathAddress address{.portal = known->address.portal, .target = known->address.target};
        if (address.portal != source.portal)
            co_await scanSession(address, known->route->advertisedPortals);
    }

    Task<> scanPortal() {
        const auto targets = co_await connections.discover(source.portal, cancellation);
        if (!targets) {
            sink.onError({source.name(), targets.error()});
            co_await scanKnownSessionsOfOtherPortals();
            co_return;
        }
        if (targets->empty())
            sink.onError({source.name(), noTargetsFor(connections.options().initiatorName)});
        const std::function<Task<>(std::size_t)> scanOne = [&](std::size_t index) {
            return scanTarget(targets->at(index));
        };
        co_await forEachConcurrently(targets->size(), concurrentTargets, scanOne);
    }
};

} // namespace

Task<> scanIscsi(Source source, Connections& connections, ScanSink sink, Cancellation cancellation) {
    IscsiScan scan{source, connections, sink, cancellation};
    const PathAddress named{.portal = source.portal, .target = source.target};
    if (source.target.isEmpty())
        co_await scan.scanPortal();
    else
        co_await scan.scanSession(named, QStringList());
}

} // namespace lunmark
