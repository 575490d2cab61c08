#include "backend/fixtures.h"
#include "base/files.h"
#include "base/limits.h"
#include "support/peers.h"
#include "transport/connections.h"
#include "transport/discovery.h"
#include "transport/iscsi_pdu.h"
#include "transport/login_errors.h"
#include "transport/open_iscsi.h"

#include <QDir>

using namespace lunmark;
using namespace lunmark::test;

/// Finding targets, and logging in to them.
class DiscoveryTest : public QObject {
    Q_OBJECT

    static QStringList portalsOfSameServer(const std::vector<ServerProof>& proofs, const Portal& portal) {
        QStringList others;
        for (const ServerProof& proof : proofs)
            if (proof.sameServer)
                others << (proof.first == portal ? proof.second : proof.first).toString();
        others.sort();
        return others;
    }

    /// Each target with its portals, from text with ';' for NUL.
    static QString targetsIn(QByteArray text) {
        const auto targets = parseSendTargets(text.replace(';', '\0'));
        if (!targets)
            return targets.error().message;
        QStringList words;
        for (const DiscoveredTarget& target : *targets) {
            words << target.name;
            for (const Portal& portal : target.portals)
                words << portal.toString();
        }
        return words.join(' ');
    }

    static bool put(const QString& path, const QByteArray& contents = {}) {
        return QDir().mkpath(QFileInfo(path).path()) && writeFile(path, contents);
    }

    static PathAddress addressAt(const QString& portal) {
        return {.portal = sourceOf(portal).portal, .target = Tgt::target, .lun = Lun::fromNumber(1)};
    }

    static Reply inquire(Connections& connections, const PathAddress& address) {
        Channel channel = connections.channel(address, Dialect::Standard, {});
        return finish(channel.send(standardInquiry()));
    }

private Q_SLOTS:
    void readsTargetsAndPassesOverTheRest() {
        QCOMPARE(targetsIn(""), "");
        QCOMPARE(targetsIn("TargetName=a;TargetAddress=192.0.2.1:3260,1;TargetAddress=[2001:db8::1]:1,2;TargetName=b;"),
                 "a 192.0.2.1:3260 [2001:db8::1]:1 b");
        QCOMPARE(targetsIn("TargetAddress=early;TargetName=a;X-odd=1;;TargetAddress=/;TargetName=;TargetAddress=x;"),
                 "a");
        QCOMPARE(
            targetsIn("TargetName=a;TargetAddress=x,1;TargetName=b;TargetName=a;TargetAddress=x,2;TargetAddress=y;"),
            "a x:3260 y:3260 b");
        VERIFY_HAS(targetsIn("TargetName=a;TargetAddress=192.0.2.1"), "cut short");
    }

    void keepsToTheLimits() {
        QByteArray targets;
        for (int number = 0; number < limits::targetsPerPortal; ++number)
            targets += "TargetName=t" + QByteArray::number(number) + ';';
        for (int number = 1; number <= limits::portalsPerTarget; ++number)
            targets += "TargetAddress=x:" + QByteArray::number(number) + ';';
        QVERIFY(targetsIn(targets).endsWith("x:64"));
        VERIFY_HAS(targetsIn(targets + "TargetName=more;"), "limit");
        VERIFY_HAS(targetsIn(targets + "TargetAddress=more;"), "limit");
    }

    void digestsHeadersAsRfc7143Does() {
        QCOMPARE(IscsiPdu{zeros(32)}.headerDigest(), hex("aa 36 91 8a"));
        QCOMPARE(IscsiPdu{QByteArray(32, '\xff')}.headerDigest(), hex("43 ab a8 62"));
    }

    void readsTheHostsOwnName() {
        const QTemporaryDir folder;
        QVERIFY(!hostInitiatorName(folder.path()));
        QVERIFY(put(folder.filePath("initiatorname.iscsi"), "GenerateName=yes\nInitiatorName=\033[2J\n"));
        QVERIFY(!hostInitiatorName(folder.path()));
        QVERIFY(put(folder.filePath("initiatorname.iscsi"), "InitiatorName=iqn.a:b\r\n#InitiatorName=iqn.a:old\n"));
        QCOMPARE(hostInitiatorName(folder.path()).value_or(QString()), "iqn.a:b");
        VERIFY_HAS(offerOfHostInitiatorName("iqn.a:c", folder.path()), "--initiator-name iqn.a:b");
        QCOMPARE(offerOfHostInitiatorName("iqn.A:B", folder.path()), "");
    }

    void readsSavedNodesInBothLayouts() {
        const QTemporaryDir root;
        for (const char* record :
             {"etc/nodes/iqn.a:b/192.0.2.1,3260,1/default", "var/nodes/iqn.a:b/192.0.2.1,3260,-1/default",
              "var/nodes/iqn.a:c/2001:db8::1,3261,2/eth0", "etc/nodes/iqn.a:d/array,3260", "etc/nodes/iqn.a:e/stray"})
            QVERIFY(put(root.filePath(record)));
        const std::vector<SavedNode> expected{
            {{"192.0.2.1", 3260}, "iqn.a:b"}, {{"2001:db8::1", 3261}, "iqn.a:c"}, {{"array", 3260}, "iqn.a:d"}};
        QVERIFY(savedNodes({root.filePath("etc"), root.filePath("var"), root.filePath("absent")}) == expected);
    }

    void sharesCredentialsOnlyWithPortalsThatHaveNone() {
        Connections connections({});
        const Portal named{"named"};
        const Portal own{"own"};
        const Portal advertised{"advertised"};
        connections.setCredentials(named, {.session = {"alice"}});
        connections.setCredentials(own, {.session = {"bob"}});
        connections.shareCredentials(named, own);
        connections.shareCredentials(named, advertised);
        QCOMPARE(connections.credentialsFor(own).session.user, "bob");
        QCOMPARE(connections.credentialsFor(advertised).session.user, "alice");
        connections.setCredentials(named, {.session = {"carol"}});
        QCOMPARE(connections.credentialsFor(advertised).session.user, "carol");
        QVERIFY(connections.credentialsFor({"stranger"}).isEmpty());
    }

    void tellsWhoAnswersAndWhoRefuses() {
        Tgt front;
        Tgt back;
        const PathAddress address = addressAt(front.portal());
        // tgt does not redirect to the IP address that it was reached at.
        const Portal behind{"127.0.0.2", freePort()};
        QVERIFY(back.admin("--op new --mode portal --param portal=" + behind.toString()));
        for (const QString& setting : {"Port --value " + QString::number(behind.port), "Address --value " + behind.host,
                                       QString("Reason --value Permanent")})
            QVERIFY(front.admin("--op update --mode target --tid 1 --name Redirect" + setting));
        Connections connections({});
        QVERIFY(inquire(connections, address).good());
        QVERIFY(connections.endpointOf(address) == address.portal && connections.answeringPortalOf(address) == behind);
        QVERIFY(back.admin("--op unbind --mode target --tid 1 -I ALL"));
        QCOMPARE(inquire(connections, addressAt(back.portal())).error().kind, ErrorKind::NotAdmitted);
        back.kill();
        connections.forgetFailedLogins();
        QVERIFY(inquire(connections, addressAt(back.portal())).error().kind != ErrorKind::NotAdmitted);
    }

    void testsEachPortalWithItsOwnSecretAndReplacesOnlyWhatItTested() {
        std::array<Tgt, 2> servers;
        Connections connections({});
        std::vector<PathAddress> open;
        for (Tgt& server : servers) {
            open.push_back(addressAt(server.portal()));
            const QString secret = "secret-of-" + QString::number(open.back().portal.port);
            QVERIFY(server.admin("--op new --mode account --user alice --password " + secret));
            QVERIFY(server.admin("--op bind --mode account --tid 1 --user alice"));
            connections.setCredentials(open.back().portal, {.session = {"alice", secret}});
        }
        const Portal closed = addressAt("iscsi://127.0.0.1:" + QString::number(freePort())).portal;
        std::vector<ServerProof> told;
        connections.loginTests().onProof = [&](const ServerProof& proof) { told.push_back(proof); };
        connections.loginTests().recall = [&](const QString& target) {
            return std::vector<ServerProof>{{target, open[0].portal, open[1].portal, true},
                                            {target, open[0].portal, closed, true},
                                            {target, open[1].portal, closed, true}};
        };
        const auto sameAsFirst = [&] {
            return portalsOfSameServer(finish(connections.proofsFor(open[0], {})), open[0].portal);
        };
        QVERIFY(inquire(connections, open[0]).good());
        QCOMPARE(sameAsFirst().size(), 2);
        QVERIFY(told.empty());
        QVERIFY(inquire(connections, open[1]).good());
        QCOMPARE(sameAsFirst(), QStringList(closed.toString()));
        QVERIFY(told.size() == 1 && !told.front().sameServer);
    }

    void keepsARememberedProofWhenTheTestShowsNothing() {
        const Tgt first;
        Tgt second;
        const PathAddress one = addressAt(first.portal());
        const PathAddress other = addressAt(second.portal());
        Connections connections({});
        connections.loginTests().recall = [&](const QString& target) {
            return std::vector<ServerProof>{{target, one.portal, other.portal, true}};
        };
        QVERIFY(inquire(connections, one).good() && inquire(connections, other).good());
        QVERIFY(second.admin("--op unbind --mode target --tid 1 -I ALL"));
        QCOMPARE(portalsOfSameServer(finish(connections.proofsFor(one, {})), one.portal),
                 QStringList(other.portal.toString()));
    }
};

const bool discoveryRegistered = registerTest<DiscoveryTest>();

#include "discovery_test.moc"
