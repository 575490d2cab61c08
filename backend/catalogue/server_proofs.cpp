#include "catalogue/server_proofs.h"

namespace lunmark {

Result<std::vector<ServerProof>> readServerProofs(Database& database, const QString& target) {
    return database.readSince(2, "SELECT first, second, same_server FROM server_proofs WHERE target = ?", {target})
        .map([&](const Rows& rows) {
            std::vector<ServerProof> proofs;
            for (const Row& row : rows) {
                const auto first = Portal::parse(row[0].toString());
                const auto second = Portal::parse(row[1].toString());
                if (first && second)
                    proofs.push_back({target, *first, *second, row[2].toBool()});
            }
            return proofs;
        });
}

Result<> saveServerProof(Database& database, const ServerProof& proof) {
    return database
        .write("REPLACE INTO server_proofs VALUES (?, ?, ?, ?)",
               {proof.target, proof.first.toString(), proof.second.toString(), proof.sameServer})
        .map(ignoreRows);
}

} // namespace lunmark
