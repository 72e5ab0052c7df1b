#include "process.hpp"

#include <fcntl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <cstring>

#ifdef __linux__
#include <sys/prctl.h>
#endif

#include "console.hpp"
#include "memory.hpp"
#include "ngmap/io/detail/safeguards.hpp"

namespace ngmap::cli {
namespace {

/// The next file to be opened would take the number of a closed stream, and with it that stream's text. The stand-in
/// is opened the wrong way round, so that using it is still an error.
void occupy_closed_streams() {
    for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
        if (fcntl(stream, F_GETFD) < 0) open("/dev/null", stream == STDIN_FILENO ? O_WRONLY : O_RDONLY);
    }
}

void end_by_signal(int signal) {
    detail::remove_drafts();
    erase_progress();
    std::signal(signal, SIG_DFL);
    std::raise(signal);
}

void end_for_lost_pages(int /*signal*/) { end_at_once("a file shrank, or its disk failed, while it was read"); }

void handle_signals() {
    for (const int signal : {SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGPIPE, SIGXCPU}) {
        if (std::signal(signal, end_by_signal) == SIG_IGN) std::signal(signal, SIG_IGN);  // as under nohup
    }
    std::signal(SIGBUS, end_for_lost_pages);
    std::signal(SIGXFSZ, SIG_IGN);  // the write fails instead, and is reported
    std::signal(SIGCHLD, SIG_DFL);  // if it is ignored, a child leaves no status
}

void follow_in_death([[maybe_unused]] pid_t parent) {
#ifdef __linux__
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    if (getppid() != parent) std::_Exit(exit_failed);
#endif
}

void report_death(const std::string& input, int signal) {
    if (signal == SIGPIPE) std::raise(SIGPIPE);  // nobody reads the results any more
    print_error(input, signal == SIGKILL ? "the work on it was killed, which the system does when memory runs out"
                                         : std::string("the work on it was ended by a signal: ") + strsignal(signal));
}

}  // namespace

void prepare_process() {
    occupy_closed_streams();
    handle_signals();
    prepare_memory();
    detail::protect_inputs();
}

int attempt_apart(const std::string& input, const std::function<void()>& work) {
    const pid_t parent = getpid();
    const pid_t child = fork();
    if (child < 0) return attempt(input, work);
    if (child == 0) {
        follow_in_death(parent);
        std::exit(attempt(input, work));
    }
    int status = 0;
    while (waitpid(child, &status, 0) < 0) {
        if (errno != EINTR) return exit_failed;
    }
    if (WIFSIGNALED(status)) report_death(input, WTERMSIG(status));
    return status == 0 ? exit_done : exit_failed;
}

}  // namespace ngmap::cli
