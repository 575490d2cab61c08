#include "backend/fixtures.h"

using namespace lunmark;
using namespace lunmark::test;

class SharingTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void keepsEqualValuesOnce() {
        const Shared<Error> first = Error{"The link is down."};
        const Shared<Error> second = Error{QString("The link ") + "is down."};
        QCOMPARE(&*first, &*second);
        QCOMPARE(&*Shared<Error>(Error{}), &*Shared<Error>());
    }

    void keepsApartValuesWithOneHash() {
        const LabelReading writable{LabelState::Set, true, "db"};
        const LabelReading fixed{LabelState::Set, false, "db"};
        QCOMPARE(qHash(writable), qHash(fixed));
        const std::array<Shared<LabelReading>, 3> kept{writable, fixed, writable};
        QVERIFY(kept[0]->writable && !kept[1]->writable && kept[2]->writable);
    }

    void changesOneOwnerOnly() {
        Shared<LabelReading> changed = LabelReading{.reason = "denied"};
        const Shared<LabelReading> other = changed;
        changed.set(&LabelReading::notAsked, true);
        QVERIFY(changed->notAsked && changed->reason == "denied");
        QVERIFY(!other->notAsked);
    }

    void outlivesItsPlaceInTheTable() {
        std::vector<Shared<Error>> kept;
        kept.reserve(20'000);
        while (kept.size() < kept.capacity())
            kept.emplace_back(Error{num(kept.size())});
        for (std::size_t index = 0; index < kept.size(); ++index)
            QCOMPARE(kept[index]->message, num(index));
    }

    void typedTextKeepsEveryCharacter() {
        const QString text = QString("sysfs:/srv/größe 💾") + QChar(0) + "#0:0:0:1";
        QCOMPARE(SourceName(text).text(), text);
        QVERIFY(SourceName(text) < SourceName(text + '0'));
    }
};

const bool sharingRegistered = registerTest<SharingTest>();

#include "sharing_test.moc"
