#pragma once

#include "base/result.h"
#include "base/task.h"

#include <functional>
#include <string>
#include <vector>

namespace lunmark::cli {

enum class ExitStatus { Done = 0, Failed = 1, Usage = 2, Partial = 3 };

class Invocation;

/// An error is printed, and ends the program with `Failed`.
using Run = Task<Result<ExitStatus>>;

/// The options that every command takes, as typed. Text stays bytes until it has been checked.
struct CommonOptions {
    std::vector<std::string> sources;
    double timeoutSeconds = 10;
    std::size_t queueDepth = 32;
    std::string dialect; ///< Empty unless it was given.
    std::string initiatorName;
    std::string chapFile;
    std::string wwid;
    bool readOnly = false;
    bool verbose = false;
    bool json = false;
    bool demo = false;
    bool unlock = false;
    bool sudo = false;
};

struct CommandLine {
    CommonOptions common;
    std::function<Run(Invocation&)> command; ///< Holds the command's own options.
    bool writes = false;
    bool isPlugin = false; ///< Its failures follow the rules of monitoring plugins.
};

/// The command line, or the status to exit with after help or a complaint has been printed.
tl::expected<CommandLine, ExitStatus> parseArguments(int argc, char** argv);

} // namespace lunmark::cli
