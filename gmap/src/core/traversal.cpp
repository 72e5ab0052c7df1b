#include "ngmap/gmap/traversal.hpp"

#include <algorithm>

#include "core/walks.hpp"
#include "ngmap/base/error.hpp"
#include "ngmap/gmap/detail/checks.hpp"

namespace ngmap {
namespace {

/// Calls `visit` with the lowest dart of each orbit.
template <GeneralizedMap Map, class Visit>
void for_each_orbit(const Map& map, const Involutions& involutions, Visit visit) {
    const detail::OrbitPieces found = detail::sweep_orbits(map, involutions);
    for (Index piece = 0; piece < found.pieces.size(); ++piece) {
        if (found.joined.is_root(piece)) visit(found.pieces.first_dart[piece]);
    }
}

void check_cell(const AnyGMap& map, Cell cell) {
    detail::check_index(cell.dimension, map.dimension());
    detail::check_dart(map, cell.dart);
}

detail::DartSet dart_set_of(const AnyGMap& map, Cell cell) {
    check_cell(map, cell);
    detail::DartSet darts;
    detail::add_orbit(map, cell.dart, Involutions::all_but({cell.dimension}), darts);
    return darts;
}

/// The i-cells of the seeds, each by the first of them in it.
std::vector<Cell> distinct_cells(const AnyGMap& map, const detail::DartSet& seeds, int i) {
    const detail::OrbitGroups groups = detail::group_by_orbit(map, seeds, Involutions::all_but({i}));
    std::vector<Cell> found;
    for (Index seed = 0; seed < seeds.size(); ++seed) {
        if (groups.of_seed[seed] == seed) found.push_back({i, seeds[seed]});
    }
    return found;
}

}  // namespace

BorderView::BorderView(const AnyGMap& map) : map_(&map) {
    if (map.dimension() == 0) throw InputError("a map of dimension 0 has no boundary");
}

Dart BorderView::alpha(int i, Dart dart) const {
    return i < dimension() ? map_->alpha(i, dart) : detail::other_free_end(*map_, i + 1, dart);
}

std::vector<Cell> cells(const AnyGMap& map, int i) {
    detail::check_index(i, map.dimension());
    std::vector<Cell> found;
    for_each_orbit(map, Involutions::all_but({i}), [&](Dart dart) { found.push_back({i, dart}); });
    return found;
}

std::vector<Dart> components(const AnyGMap& map) {
    std::vector<Dart> found;
    for_each_orbit(map, Involutions::all(), [&](Dart dart) { found.push_back(dart); });
    return found;
}

std::vector<Dart> borders(const AnyGMap& map) {
    std::vector<Dart> found;
    if (map.dimension() == 0) return found;
    const Involutions along = map.dimension() == 1 ? Involutions{} : Involutions::all();
    for_each_orbit(BorderView(map), along, [&](Dart dart) { found.push_back(dart); });
    return found;
}

std::size_t count_cells(const AnyGMap& map, int i) {
    detail::check_index(i, map.dimension());
    std::size_t count = 0;
    for_each_orbit(map, Involutions::all_but({i}), [&](Dart /*dart*/) { ++count; });
    return count;
}

std::vector<std::size_t> count_cells(const AnyGMap& map) {
    std::vector<std::size_t> counts;
    for (int i = 0; i <= map.dimension(); ++i) counts.push_back(count_cells(map, i));
    return counts;
}

bool is_closed(const AnyGMap& map) {
    for (const Dart dart : darts(map)) {
        for (int i = 0; i <= map.dimension(); ++i) {
            if (map.is_free(i, dart)) return false;
        }
    }
    return true;
}

bool is_orientable(const AnyGMap& map) { return detail::find_sides(map).consistent; }

std::vector<Dart> darts(const AnyGMap& map, Cell cell) { return dart_set_of(map, cell).release(); }

bool same_cell(const AnyGMap& map, Cell a, Cell b) {
    check_cell(map, a);
    check_cell(map, b);
    if (a.dimension != b.dimension) return false;
    detail::DartSet seeds;
    seeds.insert(a.dart);
    seeds.insert(b.dart);
    return distinct_cells(map, seeds, a.dimension).size() == 1;
}

bool are_incident(const AnyGMap& map, Cell a, Cell b) {
    check_cell(map, b);
    detail::DartSet seeds = dart_set_of(map, a);
    if (!seeds.insert(b.dart)) return true;
    return distinct_cells(map, seeds, b.dimension).back().dart != b.dart;
}

std::vector<Cell> incident_cells(const AnyGMap& map, Cell cell, int j) {
    detail::check_index(j, map.dimension());
    return distinct_cells(map, dart_set_of(map, cell), j);
}

std::vector<Cell> adjacent_cells(const AnyGMap& map, Cell cell) {
    const detail::DartSet own = dart_set_of(map, cell);
    detail::DartSet across;
    for (const Dart dart : own) {
        if (const Dart other = map.alpha(cell.dimension, dart); !own.contains(other)) across.insert(other);
    }
    return distinct_cells(map, across, cell.dimension);
}

std::size_t degree(const AnyGMap& map, Cell cell) {
    check_cell(map, cell);
    return cell.dimension == map.dimension() ? 0 : incident_cells(map, cell, cell.dimension + 1).size();
}

std::size_t codegree(const AnyGMap& map, Cell cell) {
    check_cell(map, cell);
    return cell.dimension == 0 ? 0 : incident_cells(map, cell, cell.dimension - 1).size();
}

}  // namespace ngmap
