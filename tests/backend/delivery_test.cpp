#include "backend/fixtures.h"
#include "scsi/aliases.h"
#include "support/peers.h"
#include "transport/connections.h"
#include "transport/device_node.h"

using namespace lunmark;
using namespace lunmark::test;
using namespace std::chrono_literals;

/// When a command is sent, and when it is over.
class DeliveryTest : public QObject {
    Q_OBJECT

    static PathAddress addressIn(const Lab& lab) {
        return {.portal = sourceOf(lab.portal()).portal, .target = labTarget, .lun = Lun::fromNumber(1)};
    }

    /// A device node whose calls end when the test says so.
    struct Kernel {
        std::vector<Task<Result<RawReply>>> calls;
        std::uint32_t timeoutSeconds = 0;
        std::shared_ptr<DeviceNode> device;

        explicit Kernel(std::chrono::milliseconds deadline = 10s)
            : device(std::make_shared<DeviceNode>(PathAddress{"/dev/sg0"}, deadline, [this](const RawRequest& request) {
                  timeoutSeconds = request.timeoutSeconds;
                  return calls.emplace_back();
              })) {}

        Reply send(Channel& channel, const Command& command, const Result<RawReply>& outcome = RawReply{}) {
            const auto reply = channel.send(command);
            calls.back().resolve(outcome);
            return finish(reply);
        }
    };

private Q_SLOTS:
    void aWriteIsOverOnlyOnceItsNexusIsReinstated() {
        const Lab lab({"--delay", "100"});
        Connections connections({});
        Channel first = connections.channel(addressIn(lab), Dialect::Standard, {});
        QVERIFY(!first.supersedesEarlierCommands());
        QVERIFY(finish(first.send(standardInquiry())).good() && first.supersedesEarlierCommands());
        const auto write = first.send(changeAliases({}));
        connections.disconnect(addressIn(lab).sessionUrl());
        QCOMPARE(finish(write).delivery, Delivery::Abandoned);
        QVERIFY(!first.supersedesEarlierCommands());

        Connections laterRun({});
        Channel second = laterRun.channel(addressIn(lab), Dialect::Standard, {});
        QVERIFY(finish(second.send(standardInquiry())).good());
        QVERIFY(second.supersedesEarlierCommands() && second.supersedesCommandsOn(first.nexusName()));

        Channel beside = connections.channel(addressIn(lab), Dialect::Standard, {});
        QVERIFY(finish(beside.send(standardInquiry())).good());
        QVERIFY(!beside.supersedesEarlierCommands() && !beside.supersedesCommandsOn(first.nexusName()));
    }

    void aReplacementSessionKeepsAnUnusualIsid() {
        Lab lab;
        Connections connections({});
        Connections otherRun({});
        Channel usual = otherRun.channel(addressIn(lab), Dialect::Standard, {});
        Channel first = connections.channel(addressIn(lab), Dialect::Standard, {});
        QVERIFY(finish(usual.send(standardInquiry())).good() && finish(first.send(standardInquiry())).good());
        otherRun.shutDown();
        lab.kill();
        QVERIFY(!finish(first.send(standardInquiry())).answered());
        lab.start();
        connections.forgetFailedLogins();
        Channel second = connections.channel(addressIn(lab), Dialect::Standard, {});
        QVERIFY(finish(second.send(standardInquiry())).good() && second.supersedesCommandsOn(first.nexusName()));
    }

    void aCancelledWriteMayOvertakeARead() {
        const Lab lab;
        Connections connections({});
        const Cancellation cancellation;
        Channel writer = connections.channel(addressIn(lab), Dialect::Standard, cancellation);
        Channel reader = connections.channel(addressIn(lab), Dialect::Standard, {});
        QVERIFY(finish(reader.send(standardInquiry())).good());
        const auto write = writer.send(changeAliases({}));
        cancellation.cancel();
        QCOMPARE(finish(write).delivery, Delivery::Abandoned);
        QVERIFY(finish(reader.send(standardInquiry())).good() && !reader.supersedesEarlierCommands());
        QVERIFY(finish(reader.send(standardInquiry())).good() && reader.supersedesEarlierCommands());
    }

    void aLocalWriteIsOverOnceTheKernelHasReachedTheDeviceAgain() {
        Kernel kernel(20ms);
        Channel channel = channelOver(kernel.device);
        QCOMPARE(finish(channel.send(changeAliases({}))).delivery, Delivery::Abandoned);
        QCOMPARE(kernel.timeoutSeconds, 60U);
        QCOMPARE(finish(channel.send(standardInquiry())).delivery, Delivery::NotSent);
        QVERIFY(!channel.supersedesEarlierCommands());
        kernel.calls.back().resolve(RawReply{.outcome = RawOutcome::TimedOut});
        QVERIFY(kernel.send(channel, standardInquiry()).good() && channel.supersedesEarlierCommands());
        for (const RawOutcome outcome : {RawOutcome::TimedOut, RawOutcome::Lost})
            QCOMPARE(kernel.send(channel, changeAliases({}), RawReply{.outcome = outcome}).delivery,
                     Delivery::Abandoned);
        QCOMPARE(kernel.send(channel, changeAliases({}), fail("The helper has ended.")).delivery, Delivery::Abandoned);
        QVERIFY(kernel.send(channel, standardInquiry()).good() && !channel.supersedesEarlierCommands());
    }

    void saysWhyALocalCommandWasNotSent() {
        Kernel kernel;
        Channel channel = channelOver(kernel.device);
        const auto after = [&](RawOutcome outcome) {
            return kernel.send(channel, reportAliases(16), RawReply{.outcome = outcome});
        };
        QVERIFY(after(RawOutcome::WrongDeviceType).unsupported() && !after(RawOutcome::NotSent).unsupported());
        QCOMPARE(after(RawOutcome::NodeHeld).error().kind, ErrorKind::NodeUnusable);
        QCOMPARE(after(RawOutcome::NodeMissing).error().kind, ErrorKind::NodeUnusable);
        QCOMPARE(after(RawOutcome::Lost).error().kind, ErrorKind::Failed);
    }

    void anOpticalLunIsNotSentKeyCommands() {
        Tgt tgt;
        QVERIFY(tgt.admin("--op new --mode logicalunit --tid 1 --lun 2 --device-type cd"));
        Connections connections({});
        const PathAddress drive{
            .portal = sourceOf(tgt.portal()).portal, .target = Tgt::target, .lun = Lun::fromNumber(2)};
        Channel lost = connections.channel(drive, Dialect::Standard, {});
        QCOMPARE(byteAt(finish(lost.send(standardInquiry())).data, 0), 5);
        tgt.kill();
        QVERIFY(!finish(lost.send(standardInquiry())).answered());
        tgt.start();
        Channel channel = connections.channel(drive, Dialect::Standard, {});
        for (const Command& command : {reportAliases(16), changeAliases({})}) {
            const Reply reply = finish(channel.send(command));
            QVERIFY(reply.delivery == Delivery::NotSent && reply.unsupported());
        }
    }
};

const bool deliveryRegistered = registerTest<DeliveryTest>();

#include "delivery_test.moc"
