#include "host/bundle_files.h"

#include "base/files.h"
#include "base/limits.h"
#include "base/text.h"

#include <QDirIterator>
#include <QRegularExpression>

#include <archive.h>
#include <archive_entry.h>
#include <array>

namespace lunmark {

namespace {

struct WantedText {
    QRegularExpression sosFile;
    QRegularExpression supportconfigSection;
    QByteArray BundleTexts::*text;
};

const std::vector<WantedText>& wantedTexts() {
    const auto ending = [](const char* pattern) {
        return QRegularExpression(QString("(?:\\A|/)(?:%1)\\z").arg(pattern));
    };
    static const std::vector<WantedText> wanted{
        {ending(R"(sos_commands/\w+/udevadm_info_(?:--export-db|\.dev\.[^/]+))"), ending("udevadm info -e"),
         &BundleTexts::udev},
        {ending("sos_commands/multipath/multipath_-ll?"), ending("multipath -ll"), &BundleTexts::multipath},
        {ending(R"(sos_commands/\w+/dmsetup_table)"), ending("dmsetup table"), &BundleTexts::mapTables},
        {ending("proc/partitions"), ending("proc/partitions"), &BundleTexts::partitions},
        {ending(R"(proc/(?:self|\d+)/mountinfo)"), ending("proc/(?:self/mountinfo|mounts)"), &BundleTexts::mountInfo},
        {ending("proc/swaps"), ending("proc/swaps"), &BundleTexts::swaps},
        {ending("sos_commands/kernel/uname_-a"), ending("uname -a"), &BundleTexts::uname},
        {ending("etc/machine-id"), ending("etc/machine-id"), &BundleTexts::machineId},
    };
    return wanted;
}

bool isOfSupportconfig(const QString& path) {
    static const QRegularExpression name(R"((?:\A|/)(?:udev|mpio|fs-diskio|basic-environment|proc)\.txt\z)");
    return name.match(path).hasMatch();
}

bool isWanted(const QString& path) {
    return isOfSupportconfig(path) || std::ranges::any_of(wantedTexts(), [&](const WantedText& each) {
               return each.sosFile.match(path).hasMatch();
           });
}

/// Only udev's records add up. Of the rest, the first is as good as any.
void keep(BundleTexts& texts, const WantedText& wanted, const QByteArray& contents) {
    if (QByteArray& text = texts.*wanted.text; text.isEmpty() || wanted.text == &BundleTexts::udev)
        text += contents + "\n\n";
}

tl::unexpected<Error> tooMuch(const QString& what, const QString& limit) {
    return fail(Tr::tr("The bundle has more %1 than the limit of %2.").arg(what, limit));
}

tl::unexpected<Error> tooMuchKept() {
    return tooMuch(Tr::tr("text about its disks"), formatSize(limits::bundleBytesKept));
}

Result<BundleTexts> readBundleFolder(const QString& folder) {
    BundleTexts texts;
    qsizetype entries = 0;
    qsizetype room = limits::bundleBytesKept;
    QStringList files;
    for (QDirIterator file(folder, QDir::Files | QDir::NoSymLinks, QDirIterator::Subdirectories); file.hasNext();) {
        if (++entries > limits::bundleEntries)
            return tooMuch(Tr::tr("files"), num(limits::bundleEntries));
        if (isWanted(file.next()))
            files << file.filePath();
    }
    files.sort();
    for (const QString& file : files) {
        if (QFileInfo(file).size() > room)
            return tooMuchKept();
        const auto contents = readFile(file, room);
        if (!contents)
            return fail(contents.error());
        room -= contents->size();
        texts.take(file, *contents);
    }
    return texts;
}

Result<BundleTexts> readBundleArchive(const QString& file) {
    const std::shared_ptr<archive> reader(archive_read_new(), archive_read_free);
    // Each is built in. Asking for all would let libarchive run programs for the others.
    for (const auto support :
         {archive_read_support_filter_gzip, archive_read_support_filter_bzip2, archive_read_support_filter_xz,
          archive_read_support_filter_zstd, archive_read_support_format_tar, archive_read_support_format_zip})
        support(reader.get());
    const auto unreadable = [&] {
        return fail(Tr::tr("Cannot read %1: %2.").arg(printable(file), printable(archive_error_string(reader.get()))));
    };
    std::array<char, 65536> chunk{};
    if (archive_read_open_filename(reader.get(), QFile::encodeName(file).constData(), chunk.size()) != ARCHIVE_OK)
        return unreadable();

    BundleTexts texts;
    qsizetype room = limits::bundleBytesKept;
    qsizetype unpacked = 0;
    for (qsizetype entries = 0; entries < limits::bundleEntries; ++entries) {
        archive_entry* entry = nullptr;
        const int status = archive_read_next_header(reader.get(), &entry);
        if (status == ARCHIVE_EOF)
            return texts;
        if (status < ARCHIVE_WARN)
            return unreadable();
        unpacked += std::clamp<qsizetype>(archive_entry_size(entry), 0, limits::bundleBytesUnpacked + 1);
        if (unpacked > limits::bundleBytesUnpacked)
            return tooMuch(Tr::tr("bytes"), formatSize(limits::bundleBytesUnpacked));
        const QString path = archive_entry_pathname(entry);
        if (archive_entry_filetype(entry) != AE_IFREG || !isWanted(path))
            continue;
        QByteArray contents;
        while (const la_ssize_t count = archive_read_data(reader.get(), chunk.data(), chunk.size())) {
            if (count < 0)
                return unreadable();
            room -= count;
            if (room < 0)
                return tooMuchKept();
            contents.append(chunk.data(), count);
        }
        texts.take(path, contents);
    }
    return tooMuch(Tr::tr("files"), num(limits::bundleEntries));
}

} // namespace

void BundleTexts::take(const QString& path, const QByteArray& contents) {
    reports += path.endsWith("kernel/uname_-a") || path.endsWith("basic-environment.txt") ? 1 : 0;
    for (const WantedText& wanted : wantedTexts())
        if (wanted.sosFile.match(path).hasMatch())
            keep(*this, wanted, contents);
    if (!isOfSupportconfig(path))
        return;
    // A section is a line of "#==[ Command ]==", the command after "# ", and its output.
    for (const QString& section : QString::fromUtf8(contents).split("#==[ ")) {
        const QString title = section.section('\n', 1, 1).mid(2).trimmed();
        for (const WantedText& wanted : wantedTexts())
            if (wanted.supportconfigSection.match(title).hasMatch())
                keep(*this, wanted, section.section('\n', 2).toUtf8());
    }
}

Result<BundleTexts> readBundleFiles(const QString& path) {
    if (!QFileInfo::exists(path))
        return fail(Tr::tr("Cannot read %1: No such file or directory.").arg(printable(path)));
    return QFileInfo(path).isDir() ? readBundleFolder(path) : readBundleArchive(path);
}

bool looksLikeABundle(const QString& path) {
    static const QRegularExpression archiveName(R"(\.(?:tar(?:\.\w+)?|txz|tgz|tbz2?|zip)\z)");
    return archiveName.match(path).hasMatch() || QFileInfo(path + "/sos_commands").isDir() ||
           QFileInfo::exists(path + "/basic-environment.txt");
}

} // namespace lunmark
