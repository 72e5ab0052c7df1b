// A chain complex in which cells that are near in space are near in memory.
#pragma once

#include "ngmap/chain/cellulate.hpp"

namespace ngmap::detail {

/// As `cellulate`, with the same cells, names and warnings. A volume mesh of simplices that has points is numbered
/// along a curve through space, since mesh generators list vertices in no useful order, and every later step would miss
/// the cache. A name's vertices then need not rise.
Cellulation cellulate_by_place(const Mesh& mesh, const Execution& execution, Report& report);

}  // namespace ngmap::detail
