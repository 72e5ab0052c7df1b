// The one warning about vertices that no cell uses.
#pragma once

#include <cstddef>

#include "ngmap/base/report.hpp"
#include "ngmap/chain/mesh.hpp"

namespace ngmap::detail {

/// `used` vertices lie on cells. Those that `weld` has joined to others are unused on purpose, and get no warning.
void warn_of_unused_vertices(const Mesh& mesh, std::size_t used, Report& report);

}  // namespace ngmap::detail
