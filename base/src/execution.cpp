#include "ngmap/base/execution.hpp"

#include <sched.h>

#include <atomic>
#include <exception>
#include <mutex>
#include <thread>

#include "crew.hpp"
#include "ngmap/base/detail/tasks.hpp"
#include "ngmap/base/error.hpp"

namespace ngmap::detail {
namespace {

constexpr unsigned max_threads = 1024;

unsigned usable_cores() {
#ifdef __linux__
    cpu_set_t cores;
    if (sched_getaffinity(0, sizeof cores, &cores) == 0) return CPU_COUNT(&cores);
#endif
    return std::max(1U, std::thread::hardware_concurrency());
}

/// Hands out task numbers in order, and stops at a failure.
class TaskQueue {
public:
    explicit TaskQueue(std::size_t count) : count_(count) {}

    template <class Task>
    void drain(Task task) noexcept {
        for (std::size_t number = next_++; number < count_; number = next_++) {
            try {
                task(number);
            } catch (...) {
                fail(number);
            }
        }
    }

    void rethrow_failure() const {
        if (failure_) std::rethrow_exception(failure_);
    }

private:
    void fail(std::size_t number) {
        next_ = count_;
        const std::scoped_lock lock(mutex_);
        if (failure_ && failed_task_ < number) return;
        failure_ = std::current_exception();
        failed_task_ = number;
    }

    std::size_t count_;
    std::atomic<std::size_t> next_ = 0;
    std::mutex mutex_;
    std::exception_ptr failure_;
    std::size_t failed_task_ = 0;
};

}  // namespace

unsigned thread_count(const Execution& execution) {
    return std::min(execution.threads != 0 ? execution.threads : usable_cores(), max_threads);
}

void report_progress(const Execution& execution, std::string_view step, double fraction) {
    if (execution.progress && !execution.progress({step, fraction})) throw Cancelled();
}

void run_tasks(const Execution& execution, std::string_view step, std::size_t count,
               const std::function<void(std::size_t, unsigned)>& task) {
    TaskQueue queue(count);
    const std::size_t workers = count < 2 ? 1 : std::min<std::size_t>(thread_count(execution), count);
    const auto work = [&](unsigned worker) {
        queue.drain([&](std::size_t number) {
            if (worker == 0) report_progress(execution, step, static_cast<double>(number) / static_cast<double>(count));
            task(number, worker);
        });
    };
    if (workers == 1) {
        work(0);
    } else {
        thread_local Crew crew;
        crew.run(workers - 1, work);
    }
    queue.rethrow_failure();
}

}  // namespace ngmap::detail
