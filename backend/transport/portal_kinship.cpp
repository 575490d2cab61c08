#include "transport/portal_kinship.h"

#include <QUuid>

namespace lunmark {

Task<QStringList> PortalKinship::kinOf(Login login, Workers& workers, Cancellation cancellation) {
    constexpr qsizetype mostCompared = 16;
    // A remembered portal may be long gone, and must not hold up the scan.
    login.timeout = std::min(login.timeout, std::chrono::milliseconds(3000));
    // tgt applies the rule only to logins with a security stage, which libiscsi skips unless it can offer CHAP.
    if (login.chap.user.isEmpty())
        login.chap = {"lunmark", QUuid::createUuid().toString(QUuid::Id128)};
    const QString own = login.portal.toString();
    QStringList others = seen_[login.target].values() + remembered(login.target);
    seen_[login.target].insert(own);
    others.removeDuplicates();
    others.removeAll(own);
    std::vector<Task<>> comparisons;
    for (const QString& other : others.mid(0, mostCompared))
        if (const auto portal = Portal::parse(other))
            comparisons.push_back(compare(login, *portal, workers, cancellation));
    co_await allOf(comparisons);
    QStringList kin = kin_.value({login.target, own}).values();
    kin.sort();
    co_return kin;
}

Task<> PortalKinship::compare(Login own, Portal other, Workers& workers, Cancellation cancellation) {
    const Isid isid = Isid::claim(own.initiatorName, other, own.target);
    Login second = own;
    second.portal = other;
    // Where a portal cannot be asked, what was known stays.
    const auto first = co_await IscsiConnection::open(own, isid, workers, cancellation);
    if (!first)
        co_return;
    const auto rival = co_await IscsiConnection::open(second, isid, workers, cancellation);
    if (!rival)
        co_return;
    const auto firstAnswer = co_await (*first)->ping(cancellation);
    const auto rivalAnswer = co_await (*rival)->ping(cancellation);
    const bool displaced = (*first)->wasDropped();
    if (!rivalAnswer || (!firstAnswer && !displaced))
        co_return;
    for (const auto& [from, to] : {std::pair(own.portal, other), std::pair(other, own.portal)}) {
        QSet<QString>& kin = kin_[{own.target, from.toString()}];
        if (displaced)
            kin.insert(to.toString());
        else
            kin.remove(to.toString());
    }
}

} // namespace lunmark
