#include "console.hpp"

#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <cstring>
#include <new>
#include <utility>

#include "ngmap/base/detail/reporting.hpp"
#include "ngmap/base/detail/wording.hpp"

namespace ngmap::cli {
namespace {

constexpr double quiet_seconds = 0.5;
constexpr double refresh_seconds = 0.1;
constexpr const char* erase_line = "\r\033[K";

bool progress_is_shown = false;  // there is one terminal, so this is the program's one global

void erase_progress() {
    if (std::exchange(progress_is_shown, false)) std::fputs(erase_line, stderr);
}

}  // namespace

void print(std::string_view text) {
    erase_progress();
    if (std::fwrite(text.data(), 1, text.size(), stdout) == text.size() && std::fflush(stdout) == 0) return;
    throw OutputError(std::string("cannot write to standard output: ") + std::strerror(errno));
}

void print_error(std::string_view message) {
    erase_progress();
    std::fputs(("ngmap: " + printable(message) + "\n").c_str(), stderr);
}

void warn(const std::string& input, std::string_view warning) {
    const std::string prefix = input + ": ";
    if (warning.starts_with(prefix)) warning.remove_prefix(prefix.size());
    print_error(prefix + "warning: " + std::string(warning));
}

void warn(const std::string& input, const Report& report) {
    for (const std::string& warning : report.warnings()) warn(input, warning);
}

std::string printable(std::string_view text) {
    constexpr std::string_view digits = "0123456789abcdef";
    std::string result;
    for (const unsigned char c : text) {
        if (c >= ' ' && c != 0x7f) result += static_cast<char>(c);
        else result += {'\\', 'x', digits[c / 16], digits[c % 16]};
    }
    return result;
}

int attempt(const std::string& input, const std::function<void()>& work) {
    try {
        work();
        erase_progress();
        return exit_done;
    } catch (const UsageError&) {
        throw;
    } catch (const OutputError& error) {
        print_error(error.what());
    } catch (const std::bad_alloc&) {
        print_error(input + ": there is not enough memory for it");
    } catch (const std::exception& error) {
        const std::string_view message = error.what();
        const bool is_named =
            message.starts_with(input + ":") || (input == "-" && message.starts_with("standard input"));
        print_error(is_named ? std::string(message) : input + ": " + std::string(message));
    }
    return exit_failed;
}

std::function<bool(const Progress&)> progress_line() {
    if (isatty(STDERR_FILENO) == 0) return {};
    return [due = detail::now() + quiet_seconds](const Progress& progress) mutable {
        if (const double now = detail::now(); now >= due) {
            due = now + refresh_seconds;
            progress_is_shown = true;
            std::fprintf(stderr, "%s%s: %d%%", erase_line, std::string(progress.step).c_str(),
                         static_cast<int>(100 * progress.fraction));
        }
        return true;
    };
}

std::string cell_counts(const std::vector<std::size_t>& cells) {
    std::string text;
    for (const std::size_t count : cells) text.append(text.empty() ? "" : "/").append(detail::with_commas(count));
    return text.empty() ? "0" : text;
}

}  // namespace ngmap::cli
