// The cluster-parallel reduction of surfaces, after Damiand and Gonzalez-Diaz, "Parallel Homology Computation of
// Meshes". docs/surfaces.md explains it, and why it is right for borders, non-orientable and non-manifold meshes too.
#pragma once

#include <optional>
#include "ngmap/base/execution.hpp"
#include "ngmap/base/report.hpp"
#include "ngmap/chain/detail/reduced.hpp"
#include "ngmap/chain/mesh.hpp"
#include "ngmap/gmap/any_gmap.hpp"

namespace ngmap::detail {

/// For any mesh of dimension 2 at most. The result refers to `mesh`.
Reduced reduce_surface(const Mesh& mesh, const Execution& execution, Report& report);
/// Nothing unless the map has dimension 2, each face is a closed polygon, and no edge is folded onto itself.
std::optional<Reduced> reduce_surface(const AnyGMap& map, const Execution& execution, Report& report);

/// Warns if two cells of the border, each given by its vertices, lie at the same places, so that welding would close
/// them. `dimension` is theirs. Reads `points` only if there is a border.
void warn_of_cracks(int dimension, const IndexLists& border, const Points& points, Report& report);

}  // namespace ngmap::detail
