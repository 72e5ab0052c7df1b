// The Gmap of a mesh, a simplicial complex or an image. conversion.hpp has the way from a Gmap to the first two.
//
// A Gmap holds only quasi-manifolds: every cell lies on a cell of the highest dimension n, no (n-1)-cell lies on more
// than two of those, and the n-cells around any cell are joined through (n-1)-cells around it. Anything else would be
// taken apart and lose its homology, so it is refused with an InputError that names a cell where it fails.
//
// The map has that dimension n, the cells that `cellulate` finds, and their points if there are any. `report` hears
// what `cellulate` has to say. The time is near-linear in the darts.
#pragma once

#include "ngmap/base/execution.hpp"
#include "ngmap/base/report.hpp"
#include "ngmap/gmap/gmap.hpp"

namespace ngmap {

class Image;
class Mesh;
struct SimplicialComplex;

AnyGMap to_gmap(const Mesh& mesh, const Execution& execution = {}, Report* report = nullptr);
AnyGMap to_gmap(const SimplicialComplex& complex, const Execution& execution = {}, Report* report = nullptr);
/// A voxel becomes 2^n n! darts. Two voxels that touch only along an edge or at a corner are no quasi-manifold.
AnyGMap to_gmap(const Image& image, const Execution& execution = {}, Report* report = nullptr);

}  // namespace ngmap
