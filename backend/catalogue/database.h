#pragma once

#include "base/result.h"

#include <QSqlDatabase>
#include <QVariantList>

#include <functional>
#include <vector>

namespace lunmark {

using Row = QVariantList;
using Rows = std::vector<Row>;

/// The catalogue's SQLite file, for one thread. It is created by the first write, and a damaged, foreign or
/// newer file is never written to.
class Database {
public:
    explicit Database(QString directory);
    Q_DISABLE_COPY_MOVE(Database)
    ~Database();

    /// $XDG_DATA_HOME/lunmark
    static QString defaultDirectory();
    [[nodiscard]] QString file() const;

    /// No rows where there is no catalogue yet. Only a write brings an older format up to date.
    Result<Rows> read(const QString& statement, const Row& values = {});
    Result<Rows> write(const QString& statement, const Row& values = {});
    /// No rows from a catalogue that is older than `format`.
    Result<Rows> readSince(int format, const QString& statement, const Row& values = {});
    /// Gives the new row's id.
    Result<qint64> insert(const QString& statement, const Row& values);
    /// All or nothing, and on disk when it returns.
    Result<> transaction(const std::function<Result<>()>& work);
    /// For writes that a mere look makes: another program's lock fails them in a moment.
    Result<> withoutWaiting(const std::function<Result<>()>& work);
    /// Changes when another process has written.
    qint64 outsideVersion();

private:
    enum class State { Closed, Readable, Writable };

    Result<> open();
    Result<> makeWritable();
    Result<Rows> run(const QString& statement, const Row& values = {});
    Result<> inTransaction(const std::function<Result<>()>& work);
    /// Zero for a file that holds nothing yet.
    Result<qsizetype> formatVersion();
    Result<> migrate();

    QString directory_;
    QString connectionName_;
    QSqlDatabase connection_;
    State state_ = State::Closed;
};

/// For statements whose rows do not matter.
inline void ignoreRows(const Rows& /*rows*/) {}

} // namespace lunmark
