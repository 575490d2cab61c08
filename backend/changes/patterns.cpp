#include "changes/patterns.h"

#include "base/text.h"
#include "changes/label_warnings.h"
#include "inventory/volume_name.h"
#include "scsi/identifying_information.h"

#include <QRegularExpression>

namespace lunmark {

namespace {

std::optional<QString> patternValue(const QString& name, const Volume& volume, qint64 number) {
    const Identity& identity = volume.identity;
    if (name == "n")
        return num(number);
    if (name == "lun")
        return volume.paths.front()->unitNumber();
    if (name == "serial")
        return printableBytes(identity.trimmedSerial());
    if (name == "wwid")
        return volume.wwid;
    if (name == "vendor" || name == "product")
        return printableBytes(name == "vendor" ? identity.inquiry->vendor : identity.inquiry->product);
    if (name == "size")
        return identity.size ? formatSize(*identity.size) : QString();
    if (name == "label")
        return QString::fromUtf8(volume.label().text);
    if (name == "name")
        return QString::fromUtf8(nameOf(volume).value_or(VolumeName{}).text);
    if (name == "array")
        return volume.array->arrayName.isEmpty() ? volume.array->arraySerial : volume.array->arrayName;
    if (name == "target")
        return volume.targetName();
    return std::nullopt;
}

} // namespace

Result<QByteArray> expandPattern(const QString& pattern, const Volume& volume, qint64 number) {
    static const QRegularExpression token(R"(\{\{|\}\}|\{(\w*)(?::(\d{1,2}))?\}|[{}])");
    QString text;
    qsizetype copied = 0;
    for (const QRegularExpressionMatch& match : token.globalMatch(pattern)) {
        text += pattern.mid(copied, match.capturedStart() - copied);
        copied = match.capturedEnd();
        if (match.captured() == "{{" || match.captured() == "}}") {
            text += match.captured().front();
            continue;
        }
        const auto value = patternValue(match.captured(1), volume, number);
        if (!value)
            return fail(
                Tr::tr("“%1” is no placeholder. Use %2.").arg(printable(match.captured()), patternPlaceholders));
        if (value->isEmpty() && QStringList{"name", "array", "target"}.contains(match.captured(1)))
            return fail(Tr::tr("It has no %1.").arg(match.captured()), ErrorKind::Unsupported);
        text += value->rightJustified(match.captured(2).toInt(), '0');
    }
    return validLabel((text + pattern.mid(copied)).toUtf8());
}

PatternPlan planPattern(const Inventory& inventory, const Volumes& volumes, const QString& pattern, qint64 first,
                        StoreChoice store) {
    PatternPlan plan;
    for (const Volume* volume : volumes) {
        const auto label = expandPattern(pattern, *volume, first + std::ssize(plan.rows));
        if (!label && label.error().kind != ErrorKind::Unsupported)
            plan.badLabel = label.error();
        const auto change = label.and_then([&](const QByteArray& text) -> Result<Change> {
            if (text.isEmpty())
                return fail(Tr::tr("The pattern gives no label."), ErrorKind::Unsupported);
            if (const ShownLabel shown = volume->label();
                shown.text == text && !shown.recorded && store == StoreChoice::Auto) {
                plan.keeping.push_back(planKeeping(*volume));
                return fail(Tr::tr("It has this label already."), ErrorKind::Unsupported);
            }
            return planLabel(*volume, text, store).map_error([](const Error& error) { return Error{error.message}; });
        });
        if (change)
            plan.changes.push_back(*change);
        plan.rows.push_back({volume, label.value_or(QByteArray()), change});
    }
    if (plan.badLabel) {
        plan.changes.clear();
        plan.keeping.clear();
    }
    plan.warnings = labelWarnings(plan.changes, inventory);
    return plan;
}

} // namespace lunmark
