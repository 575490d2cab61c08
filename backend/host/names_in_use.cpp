#include "host/names_in_use.h"

#include "base/limits.h"

#include <QRegularExpression>

#include <algorithm>

namespace lunmark {

namespace {

constexpr auto ourDropInMark = "# Made by Lunmark.";

/// The words of a line, without their quotes, up to a comment.
QStringList wordsOf(const QByteArray& line) {
    static const QRegularExpression word(R"re("([^"]*)"?|([{}]|[^\s{}"#!]+)|[#!].*)re");
    QStringList words;
    for (const QRegularExpressionMatch& match : word.globalMatch(QString::fromUtf8(line)))
        if (match.lastCapturedIndex() > 0)
            words << match.captured(match.lastCapturedIndex());
    return words;
}

/// The last value of a keyword.
QString settingIn(const QByteArray& text, const QString& keyword, QString value) {
    for (const QByteArray& line : text.split('\n'))
        if (const QStringList words = wordsOf(line); words.size() > 1 && words.front() == keyword)
            value = words[1];
    return value;
}

void addDevices(const HostReader& reader, std::vector<UsedName>& names) {
    const HostDirectory blocks(reader, "/sys/block");
    for (const QString& node : blocks.entries()) {
        const QString name = node.startsWith("dm-") ? (blocks / node).text("dm/name") : QString();
        if (name.isEmpty())
            continue;
        const QString uuid = (blocks / node).text("dm/uuid");
        names.push_back({name, uuid.startsWith("mpath-") ? uuid.mid(6) : QString(), UsedName::By::Device, uuid});
    }
}

} // namespace

std::vector<UsedName> aliasesInMultipathConfiguration(const QByteArray& text, const QString& file) {
    const auto by = text.startsWith(ourDropInMark) ? UsedName::By::OurDropIn : UsedName::By::Configuration;
    std::vector<UsedName> aliases;
    UsedName entry;
    for (const QByteArray& line : text.split('\n')) {
        const QStringList words = wordsOf(line);
        for (qsizetype at = 0; at < words.size(); ++at) {
            if (words[at] == "wwid") {
                entry.wwid = words.value(++at);
            } else if (words[at] == "alias") {
                entry.name = words.value(++at);
            } else if (words[at] == "{" || words[at] == "}") {
                if (!entry.name.isEmpty())
                    aliases.push_back({entry.name, entry.wwid, by, file});
                entry = {};
            }
        }
    }
    return aliases;
}

std::vector<UsedName> readNamesInUse(const HostReader& reader) {
    const QString mainFile = "/etc/multipath.conf";
    const QByteArray main = reader.bytes(mainFile, limits::smallFileBytes);
    std::vector<UsedName> names = aliasesInMultipathConfiguration(main, mainFile);
    const QString directory = settingIn(main, "config_dir", "/etc/multipath/conf.d");
    for (const QString& name : reader.entries(directory).filter(QRegularExpression(R"(\.conf\z)"))) {
        const QString file = directory + '/' + name;
        std::ranges::move(aliasesInMultipathConfiguration(reader.bytes(file, limits::smallFileBytes), file),
                          std::back_inserter(names));
    }
    const QString bindings = settingIn(main, "bindings_file", "/etc/multipath/bindings");
    for (const QByteArray& line : reader.bytes(bindings, limits::smallFileBytes).split('\n'))
        if (const QStringList words = wordsOf(line); words.size() >= 2)
            names.push_back({words[0], words[1], UsedName::By::Configuration, bindings});
    addDevices(reader, names);
    return names;
}

} // namespace lunmark
