// How the program takes memory, and what it says when there is no more.
#pragma once

#include <string_view>

namespace ngmap::cli {

/// Sets up the heap. Where a want of memory cannot be thrown, as in GMP, it then ends the process with one line.
void prepare_memory();

/// The cause to give for a want of memory. It allocates nothing.
std::string_view memory_shortage();

}  // namespace ngmap::cli
