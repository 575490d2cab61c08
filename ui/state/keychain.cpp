#include "ui/state/keychain.h"

#include "base/text.h"

#include <qt6keychain/keychain.h>

namespace lunmark::ui {

namespace {

template <typename Job>
Job* keychainJob(const Source& portal, QObject* owner) {
    auto* job = new Job("Lunmark", owner);
    job->setKey(portal.toString());
    job->setInsecureFallback(false);
    return job;
}

} // namespace

void storeSecrets(const Source& portal, const Credentials& credentials, QObject* receiver,
                  const std::function<void(const Result<>&)>& done) {
    auto* job = keychainJob<QKeychain::WritePasswordJob>(portal, nullptr);
    job->setTextData(credentials.serialise());
    QObject::connect(job, &QKeychain::Job::finished, receiver, [job, done] {
        if (job->error() == QKeychain::NoError)
            done({});
        else
            done(fail(
                Tr::tr(
                    "The desktop keychain did not take the secrets. They are used for now, and asked for next time."),
                ErrorKind::Unsupported, job->errorString()));
    });
    job->start();
}

void loadSecrets(const Source& portal, QObject* receiver, const std::function<void(const Result<Credentials>&)>& done) {
    auto* job = keychainJob<QKeychain::ReadPasswordJob>(portal, nullptr);
    QObject::connect(job, &QKeychain::Job::finished, receiver, [job, done] {
        done(job->error() == QKeychain::NoError ? Credentials::parse(job->textData().toUtf8())
                                                : fail(job->errorString()));
    });
    job->start();
}

void deleteSecrets(const Source& portal) {
    keychainJob<QKeychain::DeletePasswordJob>(portal, nullptr)->start();
}

} // namespace lunmark::ui
