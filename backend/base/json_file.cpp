#include "base/json_file.h"

#include "base/files.h"
#include "base/limits.h"
#include "base/text.h"

#include <QBuffer>
#include <QFile>
#include <QFileInfo>

namespace lunmark {

/// Cuts the pieces out of the text as it comes. It knows only quotes and brackets: the parser checks the rest.
class JsonFile::Outliner {
public:
    Result<> take(const QByteArray& chunk) {
        qsizetype keptFrom = 0;
        for (qsizetype at = nextBracket(chunk, 0); at < chunk.size(); at = nextBracket(chunk, at + 1)) {
            const bool opens = chunk[at] == '[' || chunk[at] == '{';
            depth_ += opens ? 1 : -1;
            if (depth_ > limits::jsonDepth)
                return fail(jsonNestsTooDeeply());
            if (opens && depth_ == pieceDepth) {
                text += chunk.mid(keptFrom, at - keptFrom) + '[' + QByteArray::number(std::ssize(pieces)) + ']';
                pieces.push_back({position_ + at, 0, text.size()});
            } else if (!opens && depth_ == pieceDepth - 1) {
                pieces.back().end = position_ + at + 1;
                keptFrom = at + 1;
            }
        }
        if (depth_ < pieceDepth)
            text += chunk.mid(keptFrom);
        position_ += chunk.size();
        if (text.size() > limits::jsonPieceBytes || pieces.size() > limits::jsonValues)
            return fail(pieceTooLarge());
        return {};
    }

    [[nodiscard]] bool endsInAPiece() const { return depth_ >= pieceDepth; }

    [[nodiscard]] qint64 placeInFile(qint64 offset) const {
        const auto next = std::ranges::upper_bound(pieces, offset, {}, &Piece::endInOutline);
        return next == pieces.begin() ? offset : std::prev(next)->end + offset - std::prev(next)->endInOutline;
    }

    static Error pieceTooLarge() {
        return {
            Tr::tr("One piece of the JSON is larger than the limit of %1.").arg(formatSize(limits::jsonPieceBytes))};
    }

    QByteArray text;
    std::vector<Piece> pieces;

private:
    static constexpr int pieceDepth = 3;

    /// Outside strings. The chunk's size if there is none.
    qsizetype nextBracket(const QByteArray& chunk, qsizetype from) {
        const char* const end = chunk.constEnd();
        for (const char* at = chunk.constBegin() + from; at != end; ++at) {
            if (std::exchange(isEscaped_, false))
                continue;
            if (inString_)
                at = std::find_if(at, end, [](char each) { return each == '"' || each == '\\'; });
            if (at == end)
                break;
            if (*at == '"')
                inString_ = !inString_;
            else if (inString_)
                isEscaped_ = true;
            else if (*at == '[' || *at == '{' || *at == ']' || *at == '}')
                return at - chunk.constBegin();
        }
        return chunk.size();
    }

    qint64 position_ = 0;
    qint64 depth_ = 0;
    bool inString_ = false;
    bool isEscaped_ = false;
};

Result<JsonFile> JsonFile::open(const QString& path, int newestFormat) {
    const auto file = std::make_shared<QFile>(path);
    const bool isPlain = path != "-" && QFileInfo(path).isFile() && file->size() <= limits::jsonFileBytes &&
                         file->open(QIODevice::ReadOnly) && unicodeToUtf8(file->peek(4)) == file->peek(4);
    if (isPlain)
        return read(file, newestFormat);
    return readFile(path, limits::jsonFileBytes).and_then([newestFormat](const QByteArray& contents) {
        return of(contents, newestFormat);
    });
}

Result<JsonFile> JsonFile::of(const QByteArray& contents, int newestFormat) {
    const auto buffer = std::make_shared<QBuffer>();
    buffer->setData(unicodeToUtf8(contents));
    buffer->open(QIODevice::ReadOnly);
    return read(buffer, newestFormat);
}

Result<JsonFile> JsonFile::read(std::shared_ptr<QIODevice> device, int newestFormat) {
    Outliner outliner;
    const qint64 size = device->size();
    while (device->pos() < size) {
        const QByteArray chunk = device->read(64 * limits::kibibyte);
        if (chunk.isEmpty())
            return fail(
                Tr::tr("The file cannot be read past byte %1: %2.").arg(num(device->pos()), device->errorString()));
        if (const auto taken = outliner.take(chunk); !taken)
            return fail(taken.error());
    }
    if (outliner.endsInAPiece())
        return fail(Tr::tr("This is not valid JSON: what starts at byte %1 has no end. The file may be cut short.")
                        .arg(outliner.pieces.back().start));
    auto outline = parseJson(outliner.text, [&](qint64 offset) { return outliner.placeInFile(offset); });
    if (outline)
        outline = ofKnownFormat(std::move(*outline), newestFormat);
    if (!outline)
        return fail(outline.error());
    JsonFile file;
    file.device_ = std::move(device);
    file.outline_ = std::move(*outline);
    file.pieces_ = std::move(outliner.pieces);
    return file;
}

Result<JsonValue> JsonFile::item(std::string_view list, std::size_t index) {
    const JsonValue& inOutline = outline_[list].toArray().at(index);
    if (!inOutline.isArray())
        return inOutline;
    const Piece& piece = pieces_.at(inOutline.toArray().front().toInteger());
    if (piece.end - piece.start > limits::jsonPieceBytes)
        return fail(Outliner::pieceTooLarge());
    device_->seek(piece.start);
    return parseJson(device_->read(piece.end - piece.start), [&](qint64 offset) { return piece.start + offset; });
}

Result<> JsonFile::forEachIn(std::string_view list, const std::function<Result<>(const JsonValue&)>& take) {
    Result<> done;
    for (std::size_t index = 0; done && index < outline_[list].toArray().size(); ++index)
        done = item(list, index).and_then(take);
    return done;
}

} // namespace lunmark
