#include "catalogue/database.h"

#include "base/text.h"
#include "catalogue/schema.h"

#include <QDir>
#include <QSqlError>
#include <QSqlQuery>
#include <QSqlRecord>
#include <QStandardPaths>
#include <QThread>
#include <QUuid>

namespace lunmark {

namespace {

constexpr int usualWaitMs = 10000;
constexpr int briefWaitMs = 200;

enum SqliteCode : unsigned {
    SqliteBusy = 5,
    SqliteReadOnly = 8,
    SqliteIoError = 10,
    SqliteCorrupt = 11,
    SqliteFull = 13,
    SqliteNotADatabase = 26
};

Error damagedCatalogue(const QString& file, const QString& detail) {
    return {Tr::tr("The catalogue %1 is damaged or not Lunmark's, and was left untouched. Restore it from a backup, or "
                   "move it away to start afresh.")
                .arg(printable(file)),
            ErrorKind::Failed, detail};
}

Error catalogueError(const QString& file, const QSqlError& error) {
    const auto because = [&](const QString& cause) {
        return Error{Tr::tr("Cannot use the catalogue %1: %2.").arg(printable(file), cause), ErrorKind::Failed,
                     error.text()};
    };
    switch (error.nativeErrorCode().toUInt() & 0xffU) {
    case SqliteCorrupt:
    case SqliteNotADatabase:
        return damagedCatalogue(file, error.text());
    case SqliteFull:
        return because(Tr::tr("the disk is full"));
    case SqliteIoError:
        return because(Tr::tr("the disk is full or failing"));
    case SqliteBusy:
        return because(Tr::tr("another program keeps it locked"));
    case SqliteReadOnly:
        return because(Tr::tr("it is read-only"));
    default:
        return because(error.databaseText());
    }
}

} // namespace

Database::Database(QString directory) : directory_(std::move(directory)) {}

Database::~Database() {
    connection_ = {};
    if (!connectionName_.isEmpty())
        QSqlDatabase::removeDatabase(connectionName_);
}

QString Database::defaultDirectory() {
    return QStandardPaths::writableLocation(QStandardPaths::GenericDataLocation) + "/lunmark";
}

QString Database::file() const {
    return directory_ + "/catalogue.sqlite";
}

Result<Rows> Database::run(const QString& statement, const Row& values) {
    QSqlQuery query(connection_);
    query.setForwardOnly(true);
    if (!query.prepare(statement))
        return fail(catalogueError(file(), query.lastError()));
    for (const QVariant& value : values)
        query.addBindValue(value);
    query.exec();
    const int columns = query.record().count();
    Rows rows;
    while (query.isActive() && query.next()) {
        Row& row = rows.emplace_back();
        for (int column = 0; column < columns; ++column)
            row << query.value(column);
    }
    if (query.lastError().isValid())
        return fail(catalogueError(file(), query.lastError()));
    return rows;
}

Result<> Database::open() {
    if (connectionName_.isEmpty()) {
        connectionName_ = QUuid::createUuid().toString();
        connection_ = QSqlDatabase::addDatabase("QSQLITE", connectionName_);
        connection_.setDatabaseName(file());
        connection_.setConnectOptions("QSQLITE_BUSY_TIMEOUT=" + num(usualWaitMs));
    }
    if (!connection_.isOpen() && !connection_.open())
        return fail(catalogueError(file(), connection_.lastError()));
    return {};
}

Result<qsizetype> Database::formatVersion() {
    const auto rows = run("SELECT user_version, application_id, (SELECT count(*) FROM sqlite_master) FROM "
                          "pragma_user_version, pragma_application_id");
    if (!rows)
        return fail(rows.error());
    const Row& row = rows->front();
    const qsizetype version = row[0].toLongLong();
    if (version > catalogueMigrations().size())
        return fail(Tr::tr("The catalogue %1 has format %2, from a newer Lunmark, and was left untouched. This one "
                           "reads up to format %3.")
                        .arg(printable(file()), num(version), num(catalogueMigrations().size())));
    if (version > 0 ? row[1].toInt() != catalogueApplicationId : version < 0 || row[2].toInt() > 0)
        return fail(damagedCatalogue(file(), {}));
    return version;
}

Result<> Database::migrate() {
    return formatVersion().and_then([this](qsizetype version) -> Result<> {
        QStringList statements;
        for (const QStringList& step : catalogueMigrations().mid(version))
            statements += step;
        if (!statements.isEmpty())
            statements << "PRAGMA application_id = " + num(catalogueApplicationId)
                       << "PRAGMA user_version = " + num(catalogueMigrations().size());
        for (const QString& statement : statements)
            if (const auto done = run(statement); !done)
                return fail(done.error());
        return {};
    });
}

Result<> Database::makeWritable() {
    if (state_ == State::Writable)
        return {};
    if (!QDir().mkpath(directory_))
        return fail(Tr::tr("Cannot create the catalogue's directory %1.").arg(printable(directory_)));
    const auto check = open().and_then([this] { return formatVersion(); }).and_then([this](qsizetype) {
        return run("PRAGMA quick_check(1)");
    });
    if (!check)
        return fail(check.error());
    if (const QString verdict = check->front().front().toString(); verdict != "ok")
        return fail(damagedCatalogue(file(), verdict));
    // Two programs that switch a new file to WAL at once get "busy" without waiting.
    for (int attempt = 0; attempt < 50 && !run("PRAGMA journal_mode = WAL"); ++attempt)
        QThread::msleep(10);
    return run("PRAGMA synchronous = FULL")
        .and_then([this](const Rows&) { return run("PRAGMA foreign_keys = ON"); })
        .and_then([this](const Rows&) { return inTransaction([this] { return migrate(); }); })
        .map([this] { state_ = State::Writable; });
}

Result<Rows> Database::read(const QString& statement, const Row& values) {
    if (state_ == State::Closed) {
        if (!QFile::exists(file()))
            return Rows{};
        const auto version = open().and_then([this] { return formatVersion(); });
        if (!version)
            return fail(version.error());
        if (*version == 0)
            return Rows{};
        state_ = State::Readable;
    }
    return run(statement, values);
}

Result<Rows> Database::write(const QString& statement, const Row& values) {
    return makeWritable().and_then([&] { return run(statement, values); });
}

Result<Rows> Database::readSince(int format, const QString& statement, const Row& values) {
    return read("SELECT 1 FROM pragma_user_version WHERE user_version >= ?", {format}).and_then([&](const Rows& found) {
        return found.empty() ? Rows{} : read(statement, values);
    });
}

// RETURNING needs SQLite 3.35, and RHEL 9 has 3.34.
Result<qint64> Database::insert(const QString& statement, const Row& values) {
    return write(statement, values)
        .and_then([this](const Rows&) { return run("SELECT last_insert_rowid()"); })
        .map([](const Rows& rows) { return rows.front().front().toLongLong(); });
}

Result<> Database::inTransaction(const std::function<Result<>()>& work) {
    if (const auto begun = run("BEGIN IMMEDIATE"); !begun)
        return fail(begun.error());
    auto result = work().and_then([this] { return run("COMMIT").map(ignoreRows); });
    if (!result)
        run("ROLLBACK");
    return result;
}

Result<> Database::transaction(const std::function<Result<>()>& work) {
    return makeWritable().and_then([&] { return inTransaction(work); });
}

Result<> Database::withoutWaiting(const std::function<Result<>()>& work) {
    read("PRAGMA busy_timeout = " + num(briefWaitMs));
    auto result = work();
    read("PRAGMA busy_timeout = " + num(usualWaitMs));
    return result;
}

qint64 Database::outsideVersion() {
    const auto rows = read("PRAGMA data_version");
    return rows && !rows->empty() ? rows->front().front().toLongLong() : 0;
}

} // namespace lunmark
