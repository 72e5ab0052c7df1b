// The inputs of an arrangement.
#pragma once

#include <variant>
#include <vector>

#include "ngmap/chain/mesh.hpp"

namespace ngmap {

/// Which points a set of rings contains, by the number of times that the rings wind round them.
enum class FillRule { nonzero, even_odd };

/// A part of the plane. Each ring lists its points once: the last one is joined to the first.
struct Region {
    IndexLists rings{};
    FillRule rule = FillRule::even_odd;
};

/// Straight shapes in the plane z = 0, which may cross and overlap.
struct Drawing {
    Points points{};
    /// Polylines.
    IndexLists lines{};
    std::vector<Region> regions{};
};

/// Of a mesh, an arrangement takes the edges, the polygons and the faces of the solid elements.
using Figure = std::variant<Mesh, Drawing>;

}  // namespace ngmap
