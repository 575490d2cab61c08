#include "workspace/workspace.h"

namespace lunmark {

const ConnectionOptions& Workspace::options() const {
    return connections_.options();
}

void Workspace::setOptions(const ConnectionOptions& options) {
    connections_.setOptions(options);
}

Credentials Workspace::credentialsFor(const Portal& portal) const {
    return connections_.credentialsFor(portal);
}

void Workspace::setCredentials(const Portal& portal, const Credentials& credentials) {
    connections_.setCredentials(portal, credentials);
}

Task<Result<>> Workspace::unlock(Access access, bool mayPromptOnTerminal) {
    return connections_.unlock(access, mayPromptOnTerminal);
}

void Workspace::logCommandsTo(std::function<void(const LoggedCommand&)> log) {
    connections_.rules().onCommand = std::move(log);
}

void Workspace::reportLostSessionsTo(std::function<void(const QString&)> report) {
    connections_.onSessionLost = [report = std::move(report)](const QString& url, const Error&) { report(url); };
}

Result<std::vector<SavedPortal>> Workspace::savedPortals() {
    return readPortals(database_);
}

Result<> Workspace::savePortal(const SavedPortal& portal) {
    return lunmark::savePortal(database_, portal);
}

Result<> Workspace::forgetPortal(const Source& source) {
    return deletePortal(database_, source);
}

} // namespace lunmark
