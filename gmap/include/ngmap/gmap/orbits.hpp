// Orbits and cells of anything that is a GeneralizedMap. Nothing here writes to the map.
#pragma once

#include <vector>

#include "ngmap/gmap/any_gmap.hpp"
#include "ngmap/gmap/detail/checks.hpp"
#include "ngmap/gmap/detail/dart_set.hpp"
#include "ngmap/gmap/detail/orbit_walks.hpp"

namespace ngmap {

/// The darts of an orbit, breadth first from `start`. Linear in the orbit.
template <GeneralizedMap Map>
std::vector<Dart> orbit(const Map& map, Dart start, const Involutions& involutions) {
    detail::check_dart(map, start);
    detail::DartSet darts;
    detail::add_orbit(map, start, involutions, darts);
    return std::move(darts).release();
}

/// Linear in the map.
template <GeneralizedMap Map>
Orbits number_orbits(const Map& map, const Involutions& involutions) {
    return detail::join_pieces(detail::sweep_orbits(map, involutions));
}

/// Numbers the i-cells. Linear in the map.
template <GeneralizedMap Map>
Orbits number_cells(const Map& map, int i) {
    detail::check_index(i, map.dimension());
    return number_orbits(map, Involutions::all_but({i}));
}

}  // namespace ngmap
