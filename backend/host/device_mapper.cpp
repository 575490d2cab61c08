#include "host/device_mapper.h"

#include <QRegularExpression>

namespace lunmark {

MapStates parseMapStatus(const QByteArray& text) {
    // A path is its number, A or F, and how often it has failed.
    static const QRegularExpression path(R"( (\d+:\d+) ([AF]) \d+)");
    MapStates states;
    for (const QRegularExpressionMatch& match : path.globalMatch(QString::fromUtf8(text)))
        states.insert(match.captured(1), match.captured(2) == "A" ? MapState::Active : MapState::Failed);
    return states;
}

MapStates readMapStates(const HostReader& reader) {
    if (const auto status = reader.answerTo(HostQuery::MapStatus))
        return parseMapStatus(*status);
    MapStates states;
    for (const QByteArray& line : reader.answerTo(HostQuery::PathStates).value_or(QByteArray()).split('\n')) {
        const QStringList words = QString::fromUtf8(line.simplified()).split(' ');
        if (const auto state = valueIn(mapStateNames, words.value(1)))
            states.insert(words.front(), *state);
    }
    return states;
}

std::optional<QHash<QString, qsizetype>> readOpenCounts(const HostReader& reader) {
    const auto text = reader.answerTo(HostQuery::MapOpenCounts);
    if (!text)
        return std::nullopt;
    QHash<QString, qsizetype> counts;
    for (const QByteArray& line : text->split('\n'))
        if (const QStringList numbers = QString::fromUtf8(line.trimmed()).split(':'); numbers.size() == 2)
            counts.insert("dm-" + numbers.front(), numbers.back().toLongLong());
    return counts;
}

} // namespace lunmark
