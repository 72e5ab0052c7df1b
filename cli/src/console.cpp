#include "console.hpp"

#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <new>

#include "memory.hpp"
#include "ngmap/base/detail/reporting.hpp"
#include "ngmap/base/detail/wording.hpp"
#include "ngmap/io/detail/safeguards.hpp"

namespace ngmap::cli {
namespace {

constexpr double quiet_seconds = 0.5;
constexpr double refresh_seconds = 0.1;
constexpr std::string_view erase_line = "\r\033[K";

// A signal handler takes no arguments, so these are global.
std::atomic<bool> progress_is_shown = false;
std::atomic<const char*> attempted = "";  // "NAME: "

/// Safe in a signal handler. There is nowhere to report a failure.
void say(std::string_view text) {
    while (!text.empty()) {
        const ssize_t written = write(STDERR_FILENO, text.data(), text.size());
        if (written <= 0) return;
        text.remove_prefix(written);
    }
}

/// What a message starts with, as the readers spell it.
std::string prefix_of(const std::string& input) { return (input == "-" ? "standard input" : input) + ": "; }

/// Some of the library's messages name their file, and some know none.
std::string without_name(const std::string& input, std::string_view message) {
    const std::string prefix = prefix_of(input);
    return std::string(message.substr(message.starts_with(prefix) ? prefix.size() : 0));
}

/// Names an input to `end_at_once` while it lives.
class Attempted {
public:
    explicit Attempted(const std::string& input) : prefix_(printable(prefix_of(input))) { attempted = prefix_.c_str(); }
    Attempted(const Attempted&) = delete;
    Attempted& operator=(const Attempted&) = delete;
    ~Attempted() { attempted = ""; }

private:
    std::string prefix_;
};

}  // namespace

void erase_progress() {
    if (progress_is_shown.exchange(false)) say(erase_line);
}

void print(std::string_view text) {
    erase_progress();
    if (std::fwrite(text.data(), 1, text.size(), stdout) == text.size() && std::fflush(stdout) == 0) return;
    throw OutputError(std::string("standard output: cannot be written: ") + std::strerror(errno));
}

void print_error(std::string_view message) {
    erase_progress();
    say("ngmap: " + printable(message) + "\n");
}

void print_error(const std::string& input, std::string_view cause) {
    print_error(prefix_of(input) + without_name(input, cause));
}

void end_at_once(std::string_view cause) {
    static std::atomic<bool> is_ending = false;
    while (is_ending.exchange(true)) pause();  // another thread has the word
    detail::remove_drafts();
    erase_progress();
    const std::string_view parts[] = {"ngmap: ", attempted.load(), cause, "\n"};
    for (const std::string_view part : parts) say(part);
    std::_Exit(exit_failed);
}

void warn(const std::string& input, std::string_view warning) {
    print_error(input, "warning: " + without_name(input, warning));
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
    const Attempted named(input);
    try {
        work();
        erase_progress();
        return exit_done;
    } catch (const UsageError&) {
        throw;
    } catch (const OutputError& error) {
        print_error(error.what());
    } catch (const std::bad_alloc&) {
        print_error(input, memory_shortage());
    } catch (const std::exception& error) {
        print_error(input, error.what());
    }
    return exit_failed;
}

std::function<bool(const Progress&)> progress_line() {
    const char* terminal = std::getenv("TERM");
    if (isatty(STDERR_FILENO) == 0 || (terminal != nullptr && std::string_view(terminal) == "dumb")) return {};
    return [due = detail::now() + quiet_seconds](const Progress& progress) mutable {
        if (const double now = detail::now(); now >= due) {
            due = now + refresh_seconds;
            progress_is_shown = true;
            const auto percent = static_cast<int>(100 * progress.fraction);
            say(std::string(erase_line).append(progress.step) + ": " + std::to_string(percent) + "%");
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
