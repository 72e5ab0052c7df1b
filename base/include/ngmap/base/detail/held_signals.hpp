// Keeps signals such as Ctrl-C from a thread.
#pragma once

#include <csignal>
#include <initializer_list>

namespace ngmap::detail {

/// While it lives, signals from outside wait to reach this thread. A thread that starts meanwhile never gets them.
class HeldSignals {
public:
    HeldSignals() {
        sigset_t held;
        sigfillset(&held);
        // A fault must reach the thread that made it, and a profiler's tick the thread that it measures.
        for (const int own : {SIGBUS, SIGSEGV, SIGFPE, SIGILL, SIGTRAP, SIGSYS, SIGPROF}) sigdelset(&held, own);
        pthread_sigmask(SIG_BLOCK, &held, &former_);
    }
    HeldSignals(const HeldSignals&) = delete;
    HeldSignals& operator=(const HeldSignals&) = delete;
    ~HeldSignals() { pthread_sigmask(SIG_SETMASK, &former_, nullptr); }

private:
    sigset_t former_{};
};

}  // namespace ngmap::detail
