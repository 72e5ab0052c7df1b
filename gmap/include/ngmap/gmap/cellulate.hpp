// The chain complex of a Gmap.
//
// A k-cell is named [d] by a dart that is positive in it (see signed_cells.hpp). A map with a CellDefect has no chain
// complex on its cells, and its barycentric subdivision takes their place. A k-simplex of that is named
// [d, i0, …, ik]: it joins the centres of the i0-cell, …, the ik-cell of dart d, and their order orients it.
#pragma once

#include "ngmap/base/report.hpp"
#include "ngmap/chain/cellulation.hpp"
#include "ngmap/gmap/signed_cells.hpp"

namespace ngmap {

/// The cells of the map, numbered as by SignedCells. If it has a defect: the simplices of its subdivision, about
/// 2^n for each dart, and `report` hears of that.
Cellulation cellulate(const AnyGMap& map, const Execution& execution = {}, Report* report = nullptr);

}  // namespace ngmap
