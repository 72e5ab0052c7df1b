// The program as a process: its standard streams, its memory, and the ways in which it can be ended.
#pragma once

#include <functional>
#include <string>

namespace ngmap::cli {

/// To be called first. From then on, a signal or a want of memory that ends the process leaves no unfinished file,
/// and no output replaces an input.
void prepare_process();

/// `attempt` in a process of its own, so that this one outlives what cannot be caught: GMP running out of memory, or
/// the kill with which the system answers a want of it. No other thread may be running.
int attempt_apart(const std::string& input, const std::function<void()>& work);

}  // namespace ngmap::cli
