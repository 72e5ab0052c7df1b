// Generators as a mesh file, for other programs to show.
#pragma once

#include <string>

#include "ngmap/homology/result.hpp"
#include "ngmap/io/read.hpp"

namespace ngmap::detail {

/// Writes the generators up to dimension `highest` as OBJ or VTK. The input must have coordinates.
void write_drawing(const std::string& path, const Input& input, const Homology& homology, int highest,
                   const Execution& execution);

}  // namespace ngmap::detail
