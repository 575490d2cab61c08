#include "exchange/reports.h"

#include "exchange/json_values.h"
#include "exchange/snapshot.h"

namespace lunmark {

QByteArray encodeLabel(const ShownLabel& label) {
    return jsonDocument(jsonFormat, [&](JsonWriter& json) {
        writeLabelMembers(json, label);
        json.key("recorded").flag(label.recorded);
    });
}

QByteArray encodeHostLabels(const std::vector<LabelStatus>& labels) {
    return jsonDocument(jsonFormat, [&](JsonWriter& json) {
        json.key("labels").objects(labels, [&](const LabelStatus& status) {
            const VolumeRef& volume = status.latest();
            json.key("id").number(status.label->id);
            json.key("text").text(QString::fromUtf8(status.label->text));
            json.key("wwid").textOrNull(volume.wwid);
            json.key("present").flag(status.seenAs.has_value());
            json.key("last_seen").textOrNull(status.lastSeen() == Moment() ? QString() : isoText(status.lastSeen()));
            json.key("size_bytes").number(volume.evidence.size().value_or(0));
            json.key("paths").array(volume.locations, [&](const Location& each) { json.text(each.source.text()); });
            json.key("outranked_by").numberOrNull(status.outrankedBy);
            json.key("offered_to").objects(status.candidates, [&](const LabelStatus::Candidate& each) {
                json.key("source").text(each.name);
                json.key("doubt").text(each.doubt);
            });
        });
    });
}

QByteArray encodeHistory(const std::vector<JournalEntry>& entries) {
    return jsonDocument(jsonFormat, [&](JsonWriter& json) {
        json.key("entries").objects(entries, [&](const JournalEntry& entry) {
            const Change& change = entry.change;
            const bool binary = change.kind() == ChangeKind::DeviceIdentifier || change.kind() == ChangeKind::Aliases;
            const auto value = [&](const QByteArray& bytes) {
                return binary ? hexOf(bytes) : QString::fromUtf8(bytes);
            };
            json.key("id").number(entry.id);
            json.key("batch").number(entry.batch);
            json.key("time").text(entry.time.toString(Qt::ISODateWithMs));
            json.key("user").text(entry.user);
            json.key("host").text(entry.host);
            json.key("kind").text(nameIn(changeKindNames, change.kind()));
            json.key("wwid").textOrNull(change.volume().wwid);
            json.key("old").text(value(change.before()));
            json.key("new").text(value(change.after()));
            json.key("state").text(nameIn(changeStateNames, entry.state));
            json.key("message").text(entry.message);
        });
    });
}

QByteArray encodeDifferences(const std::vector<Difference>& differences) {
    return jsonDocument(jsonFormat, [&](JsonWriter& json) {
        json.key("differences").objects(differences, [&](const Difference& each) {
            json.key("code").text(nameIn(differenceKindNames, each.kind));
            json.key("wwid").textOrNull(each.wwid);
            json.key("message").text(each.message);
        });
    });
}

QByteArray encodeAliases(const AliasTable& table, Dialect dialect) {
    return jsonDocument(jsonFormat, [&](JsonWriter& json) { writeAliasTableMembers(json, table, dialect); });
}

QByteArray encodeIdentifierKinds(const std::vector<IdentifierKind>& kinds) {
    return jsonDocument(jsonFormat, [&](JsonWriter& json) {
        json.key("types").objects(kinds, [&](const IdentifierKind& kind) {
            json.key("type").number(kind.type);
            json.key("max_bytes").number(kind.mostBytes);
        });
    });
}

QByteArray encodeReservations(const Reservations& state) {
    return jsonDocument(jsonFormat, [&](JsonWriter& json) {
        json.key("full_status").flag(state.namesInitiators);
        json.key("spec_i_pt").flag(state.capabilities.specifyInitiatorPorts);
        json.key("registrations").objects(state.registrations, [&](const Registration& each) {
            json.key("key").text(toString(each.key));
            json.key("holder").flag(each.holds.has_value());
            json.key("type").numberOrNull(each.holds);
            if (state.namesInitiators) {
                json.key("initiator").text(each.initiator.toString());
                json.key("relative_target_port").number(each.relativeTargetPort);
            } else {
                json.key("initiator").null();
                json.key("relative_target_port").null();
            }
            json.key("all_target_ports").flag(each.allTargetPorts);
        });
    });
}

QByteArray encodeInspection(const QString& kind, const QByteArray& data, const Inspection& inspection,
                            Dialect dialect) {
    return jsonDocument(jsonFormat, [&](JsonWriter& json) {
        json.key("kind").text(kind);
        json.key("dialect").text(nameIn(dialectNames, dialect));
        write(json.key("fields"), inspection.fields);
        write(json.key("findings"), inspection.findings);
        if (kind == "vpd83")
            write(json.key("designators"), decodeDeviceIdentification(data).designators);
        if (kind == "aliases")
            json.key("aliases").objects(decodeAliasList(data).entries, [&](const AliasEntry& entry) {
                writeAliasMembers(json, entry.alias, entry.designation, dialect);
            });
    });
}

} // namespace lunmark
