#pragma once

#include "base/result.h"
#include "base/task.h"

#include <cstdint>
#include <map>
#include <string>
#include <vector>

namespace lunmark::cli {

enum class ExitStatus { Done = 0, Failed = 1, Usage = 2, Partial = 3 };

class Invocation;

/// An error is printed, and ends the program with `Failed`.
using Run = Task<Result<ExitStatus>>;
using Handler = Run (*)(Invocation&);

/// The command line, as typed. Text stays bytes until it has been checked.
struct Options {
    Handler handler = nullptr;

    double timeoutSeconds = 10;
    std::size_t queueDepth = 32;
    std::string dialect = "standard";
    std::string initiatorName;
    std::string chapFile;
    std::string wwid;
    bool readOnly = false;
    bool verbose = false;
    bool json = false;
    bool demo = false;
    bool unlock = false;
    bool writes = false;

    std::vector<std::string> sources;
    std::vector<std::string> items;
    std::string source;
    std::string text;
    std::string file;
    std::string otherFile;
    std::string kind;
    std::string name;
    std::string store;
    std::string key;
    std::string lun = "0";
    std::map<std::string, std::string> designationParts;
    std::int64_t number = 0;
    std::int64_t limit = 50;
    bool hex = false;
    bool dryRun = false;
    bool yes = false;
    bool force = false;
    bool hold = false;
    bool test = false;
    bool wholeBatch = false;
};

/// The options, or the status to exit with after help or a complaint has been printed.
tl::expected<Options, ExitStatus> parseArguments(int argc, char** argv);

} // namespace lunmark::cli
