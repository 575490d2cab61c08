#include "changes/host_write.h"

#include "base/text.h"
#include "identity/judge.h"

#include <algorithm>

namespace lunmark {

namespace {

/// Oldest first.
std::vector<HostLabel> labelsConcerned(const HostLabelStore& store, const Change& change) {
    const LabelScope& scope = change.scope();
    if (scope.only) {
        const auto label = store.withId(*scope.only);
        return label ? std::vector(1, *label) : std::vector<HostLabel>{};
    }
    std::vector<HostLabel> labels = store.labelsOf(change.volume());
    std::erase_if(labels, [&](const HostLabel& each) {
        return each.id == scope.attached || std::ranges::count(scope.merelyOffered, each.id) > 0;
    });
    return labels;
}

QString noteOn(const LabelScope& scope) {
    if (scope.attached)
        return Tr::tr("Label %1 was attached here.").arg(static_cast<qint64>(*scope.attached));
    return scope.only ? Tr::tr("Label %1 was forgotten.").arg(static_cast<qint64>(*scope.only)) : QString();
}

struct HostWrite {
    const ChangeContext& context;
    const Change& change;
    BatchId batch;
    EntryId entry;
    std::optional<QByteArray> found;

    /// With a journal entry of its own, from which it can be brought back.
    [[nodiscard]] Result<> removeAlso(const HostLabel& label, const QString& why) const {
        return context.hostLabels.remove(label.id).and_then([&] {
            return context.journal().addPart(batch, entry, {ChangeKind::HostLabel, label.volume, label.text, {}}, why);
        });
    }

    Result<> takeOver(HostLabelId id, HostLabel& label) const {
        constexpr std::size_t mostFormerVolumes = 8;
        const auto absent = context.hostLabels.withId(id);
        if (!absent || absent->text != change.after())
            return fail(Tr::tr("That label has been changed or forgotten in the meantime."));
        if (judge(absent->volume.evidence, change.volume().evidence).verdict() != Verdict::Different) {
            label.formerVolumes = absent->formerVolumes;
            label.formerVolumes.insert(label.formerVolumes.begin(), absent->volume);
            label.formerVolumes.resize(std::min(label.formerVolumes.size(), mostFormerVolumes));
        }
        return removeAlso(*absent, Tr::tr("Attached to %1.").arg(change.volume().title()));
    }

    [[nodiscard]] Result<> store(const std::optional<HostLabel>& shown) const {
        HostLabelStore& labels = context.hostLabels;
        if (change.after().isEmpty())
            return shown ? labels.remove(shown->id) : Result<>();
        // Journal entries are never deleted, so their numbers give labels ids that are never used twice.
        HostLabel label = shown ? refreshed(*shown, change.volume())
                                : HostLabel{labels.unusedId(static_cast<qint64>(entry)), change.volume()};
        label.text = change.after();
        if (const auto attached = change.scope().attached)
            if (auto taken = takeOver(*attached, label); !taken)
                return taken;
        return labels.save(std::move(label));
    }

    Result<> run() {
        std::vector<HostLabel> older = labelsConcerned(context.hostLabels, change);
        std::optional<HostLabel> shown;
        if (!older.empty()) {
            shown = older.back();
            older.pop_back();
        }
        const QByteArray current = shown ? shown->text : QByteArray();
        found = current;
        auto done = checkNotChangedByOthers(change, current).and_then([&] {
            return context.journal().markWriting(entry, current);
        });
        for (const HostLabel& label : older)
            done =
                done.and_then([&] { return removeAlso(label, Tr::tr("It was an older label of the same volume.")); });
        return done.and_then([&] { return store(shown); }).and_then([&] {
            return context.journal().settle(entry, ChangeState::Applied, noteOn(change.scope()));
        });
    }
};

} // namespace

WriteResult writeToCatalogue(const ChangeContext& context, const Change& change, BatchId batch, EntryId entry) {
    HostWrite write{context, change, batch, entry};
    const Result<> result = context.hostLabels.transaction([&] { return write.run(); });
    return {result, write.found};
}

} // namespace lunmark
