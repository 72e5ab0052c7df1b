// The one way to split work over threads, and to tell of its progress.
#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <string_view>
#include "ngmap/base/execution.hpp"

namespace ngmap::detail {

unsigned thread_count(const Execution& execution);

/// Tells the callback, and throws Cancelled if it says so. For the thread that the user called.
void report_progress(const Execution& execution, std::string_view step, double fraction);

/// Runs `task(i, worker)` for each i below `count`. Tasks start in order; `worker` is below thread_count() and
/// serves to index scratch space. If tasks throw, the exception of the lowest one reaches the caller, so an
/// error is the same for every thread count.
void run_tasks(const Execution& execution, std::string_view step, std::size_t count,
               const std::function<void(std::size_t task, unsigned worker)>& task);

/// A run of consecutive elements, and its place among the runs.
struct Block {
    std::size_t begin;
    std::size_t end;
    std::size_t number;
    unsigned worker;
};

inline std::size_t block_count(std::size_t size, std::size_t grain) { return (size + grain - 1) / grain; }

/// Cuts [0, size) into blocks of `grain` elements, the same for every thread count, and runs `body` on each.
template <class Body>
void run_blocks(const Execution& execution, std::string_view step, std::size_t size, std::size_t grain, Body&& body) {
    run_tasks(execution, step, block_count(size, grain), [&](std::size_t number, unsigned worker) {
        body(Block{number * grain, std::min(size, (number + 1) * grain), number, worker});
    });
}

/// Has each huge page of new memory cleared by one thread. Threads that reach a page together would each clear a copy.
void touch_pages(void* memory, std::size_t bytes, const Execution& execution);

}  // namespace ngmap::detail
