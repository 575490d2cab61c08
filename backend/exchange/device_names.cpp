#include "exchange/device_names.h"

#include "base/text.h"

#include <QCryptographicHash>
#include <QRegularExpression>
#include <QSet>

#include <algorithm>

namespace lunmark {

namespace {

constexpr qsizetype longestDeviceName = 64;

struct Applicant {
    const Volume* volume = nullptr;
    QString label;
    QString plainName;

    /// The plain name with a hash of the WWID. Later rounds give other hashes.
    [[nodiscard]] QString hashedName(int round = 0) const {
        QByteArray digest = volume->wwid.toUtf8();
        for (int each = 0; each <= round; ++each)
            digest = QCryptographicHash::hash(digest, QCryptographicHash::Sha256);
        return (plainName.isEmpty() ? "vol" : plainName.left(longestDeviceName - 9)) + '-' + hexOf(digest.left(4));
    }
};

/// Of several that want one name: the only one whose label is that name, else the one that this host labelled first.
const Applicant* firstInLine(const std::vector<const Applicant*>& rivals) {
    if (rivals.size() == 1)
        return rivals.front();
    const auto isOnHost = [](const Applicant* each) { return each->volume->hostLabelId.has_value(); };
    const auto isExact = [](const Applicant* each) { return each->label == each->plainName; };
    if (std::ranges::count_if(rivals, isExact) == 1)
        return *std::ranges::find_if(rivals, isExact);
    if (std::ranges::all_of(rivals, isOnHost))
        return *std::ranges::min_element(rivals, {}, [](const Applicant* each) { return each->volume->hostLabelId; });
    return nullptr;
}

class Registrar {
public:
    explicit Registrar(const Inventory& inventory) {
        for (const Volume& volume : inventory.volumes())
            if (const QString label = QString::fromUtf8(volume.label().text);
                !label.isEmpty() && volume.isIdentified() && !volume.hasTwin)
                applicants_.emplace(volume.wwid, Applicant{&volume, label, deviceNameFor(label)});
        for (const LabelStatus& status : inventory.labels())
            if (!status.seenAs)
                outOfSight_.insert({status.label->volume.wwid, QString::fromUtf8(status.label->text)});
        for (const Volume& volume : inventory.volumes())
            (volume.hasUnreadLabel() ? unread_ : read_).insert(volume.wwid);
    }

    /// A map that has its name already keeps it, whichever user's export gave it.
    void keepNamesOnHosts(const HostNames& onHosts) {
        for (const auto& [wwid, each] : applicants_)
            for (const QString& name : {each.plainName, each.hashedName()})
                if (onHosts.belongsTo(name, wwid))
                    grant(each, name);
    }

    void keepGivenNames(const std::vector<GivenName>& given) {
        for (const GivenName& earlier : given) {
            if (const auto found = applicants_.find(earlier.wwid);
                found != applicants_.end() && found->second.label == earlier.label)
                grant(found->second, earlier.name);
            else if (mayStillHaveItsLabel(earlier))
                taken_.insert(earlier.name);
        }
    }

    QHash<const Volume*, QString> nameTheRest() {
        std::map<QString, std::vector<const Applicant*>> rivals;
        for (const auto& [wwid, each] : applicants_)
            if (!names_.contains(each.volume))
                rivals[each.plainName].push_back(&each);
        for (const auto& [name, some] : rivals)
            if (const Applicant* first = firstInLine(some))
                grant(*first, name);
        for (const auto& [wwid, each] : applicants_)
            for (int round = 0; !names_.contains(each.volume); ++round)
                grant(each, each.hashedName(round));
        return names_;
    }

private:
    [[nodiscard]] bool mayStillHaveItsLabel(const GivenName& earlier) const {
        return outOfSight_.contains({earlier.wwid, earlier.label}) || unread_.contains(earlier.wwid) ||
               (!read_.contains(earlier.wwid) && earlier.keptUntil >= QDate::currentDate());
    }

    /// Unless it has a name, or the name is taken.
    void grant(const Applicant& applicant, const QString& name) {
        if (name.isEmpty() || names_.contains(applicant.volume) || taken_.contains(name))
            return;
        names_.insert(applicant.volume, name);
        taken_.insert(name);
    }

    std::map<QString, Applicant> applicants_;      ///< By WWID.
    QSet<std::pair<QString, QString>> outOfSight_; ///< The WWIDs and texts of absent labels.
    QSet<QString> read_;
    QSet<QString> unread_;
    QSet<QString> taken_;
    QHash<const Volume*, QString> names_;
};

} // namespace

QString deviceNameFor(const QString& label) {
    static const QRegularExpression accents(R"(\p{M})");
    static const QRegularExpression foreign("[^A-Za-z0-9_.-]+");
    static const QRegularExpression edges(R"(\A[-.]+|[-.]+\z)");
    static const QRegularExpression taken(R"(\A(mpath[a-z]+|sd[a-z]{1,3}|dm-\d+|control|[^A-Za-z].*)\z)");
    const QString name =
        label.normalized(QString::NormalizationForm_KD).remove(accents).replace(foreign, "-").remove(edges);
    return (taken.match(name).hasMatch() ? "vol-" + name : name).left(longestDeviceName);
}

QHash<const Volume*, QString> assignNames(const Inventory& inventory, const HostNames& onHosts,
                                          const std::vector<GivenName>& given) {
    Registrar registrar(inventory);
    registrar.keepNamesOnHosts(onHosts);
    registrar.keepGivenNames(given);
    return registrar.nameTheRest();
}

} // namespace lunmark
