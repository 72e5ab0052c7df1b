// What the program says. Results go to standard output; warnings, errors and progress to standard error.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "ngmap/base/error.hpp"
#include "ngmap/base/execution.hpp"
#include "ngmap/base/report.hpp"

namespace ngmap::cli {

inline constexpr int exit_done = 0;
inline constexpr int exit_failed = 1;
inline constexpr int exit_usage = 2;

/// Ends the program with exit_usage.
class UsageError : public Error {
public:
    using Error::Error;
};

/// Throws an OutputError if standard output does not take it.
void print(std::string_view text);
/// One line of standard error each, after the name of the input.
void warn(const std::string& input, std::string_view warning);
void warn(const std::string& input, const Report& report);
void print_error(std::string_view message);
void print_error(const std::string& input, std::string_view cause);
/// Prints one line that names the input being attempted, deletes unfinished files, and exits with exit_failed. Any
/// thread or signal handler may call it, and it allocates nothing.
[[noreturn]] void end_at_once(std::string_view cause);

/// Text from outside, with its control characters spelled out so that it stays on one line and is only text.
std::string printable(std::string_view text);

/// Runs `work`, and returns exit_done. If that throws, prints one line that names `input` and returns exit_failed.
/// A UsageError passes through.
int attempt(const std::string& input, const std::function<void()>& work);

/// A progress callback that keeps a line up to date once a run has lasted a while. Empty unless standard error is
/// a terminal that can erase it.
std::function<bool(const Progress&)> progress_line();
/// Whatever prints does this first. A signal handler may call it.
void erase_progress();

/// "900/1,800/900".
std::string cell_counts(const std::vector<std::size_t>& cells);

}  // namespace ngmap::cli
