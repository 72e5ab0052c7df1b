// Walks that traversal, editing and the constructions share.
#pragma once

#include <optional>
#include <vector>

#include "ngmap/gmap/any_gmap.hpp"
#include "ngmap/gmap/detail/dart_set.hpp"

namespace ngmap::detail {

/// Which of some darts share an orbit. An orbit is named by the position of the first of them in it.
struct OrbitGroups {
    std::vector<Index> of_seed;
    /// The one orbit that was not walked to its end, or no_index.
    Index unfinished = no_index;
};

/// Grows all orbits at once, breadth first, and stops when at most one still grows. So a small cell is told from a
/// huge one, and near darts of a huge one are found to belong together, without walking it.
OrbitGroups group_by_orbit(const AnyGMap& map, const DartSet& seeds, const Involutions& involutions);

/// From an i-free dart, the other end of its path of links i - 1 and i. It is the dart itself if that end is not
/// i-free.
Dart other_free_end(const AnyGMap& map, int i, Dart dart);

/// The first dart that is k-free for a k below the map's dimension, as its k-cell.
std::optional<Cell> find_inner_free_dart(const AnyGMap& map);

/// The side of each dart in an orientation that gives 0 to the lowest dart of each component.
struct Sides {
    Buffer<unsigned char> of_dart;
    bool consistent = true;
};
Sides find_sides(const AnyGMap& map);

}  // namespace ngmap::detail
