// Threads that linger between jobs.
#pragma once

#include <functional>
#include <memory>

namespace ngmap::detail {

/// A new thread can wait milliseconds for a core, and a computation is many jobs of about that length. So a crew's
/// threads look out for its next job for a moment before they end. None is left once the work has stopped.
class Crew {
public:
    /// It must not throw.
    using Job = std::function<void(unsigned worker)>;

    Crew();

    /// Runs `job(0)` here, and meanwhile offers `job(1)` to `job(helpers)` to other threads. Those that have not begun
    /// when the first ends are dropped, so the job must take its work from a queue. Returns when all have ended.
    void run(unsigned helpers, const Job& job);

private:
    class Board;
    std::shared_ptr<Board> board_;
};

}  // namespace ngmap::detail
