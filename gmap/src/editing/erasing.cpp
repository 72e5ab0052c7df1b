// Removal (Definition 4 of Damiand, Gonzalez-Diaz and Peltier) and its dual, contraction. They are one operation,
// which looks to the dimensions above the cell or to those below.
#include <algorithm>
#include <string>

#include "editing/edit.hpp"
#include "ngmap/base/error.hpp"
#include "ngmap/gmap/detail/checks.hpp"
#include "ngmap/gmap/editing.hpp"
#include "ngmap/gmap/orbits.hpp"

namespace ngmap {
namespace {

constexpr int upwards = 1;
constexpr int downwards = -1;

bool has_link(const AnyGMap& map, int i) { return i >= 0 && i <= map.dimension(); }

template <class Set>
void collect_cell(const AnyGMap& map, Cell cell, Set& darts) {
    detail::check_index(cell.dimension, map.dimension());
    detail::check_dart(map, cell.dart);
    detail::add_orbit(map, cell.dart, Involutions::all_but({cell.dimension}), darts);
}

/// Whether the next two links in that direction commute on the darts of an i-cell.
template <class Set>
bool is_two_sided(const AnyGMap& map, const Set& darts, int i, int direction) {
    const int next = i + direction;
    const int after = next + direction;
    return !has_link(map, after) || std::all_of(darts.begin(), darts.end(), [&](Dart dart) {
        return map.alpha(next, map.alpha(after, dart)) == map.alpha(after, map.alpha(next, dart));
    });
}

bool can_erase(const AnyGMap& map, Cell cell, int direction) {
    detail::DartSet darts;
    collect_cell(map, cell, darts);
    return is_two_sided(map, darts, cell.dimension, direction);
}

/// False, with nothing changed, if the cell is not two-sided.
bool try_to_erase(AnyGMap& map, Cell cell, int direction) {
    detail::Edit edit(map);
    const int i = cell.dimension;
    detail::MarkedDarts& erased = edit.erased();
    collect_cell(map, cell, erased);
    if (!is_two_sided(map, erased, i, direction)) return false;

    // Each link that leads into the cell goes on through it, to where it comes out.
    for (const Dart entry : erased) {
        const Dart outside = map.alpha(i, entry);
        if (erased.contains(outside)) continue;
        Dart exit = outside;
        if (has_link(map, i + direction)) {
            exit = entry;
            do exit = map.alpha(i, map.alpha(i + direction, exit));
            while (erased.contains(exit));
        }
        edit.set(i, outside, exit);
    }
    edit.commit();
    return true;
}

std::string cell_name(Cell cell) {
    return "the " + std::to_string(cell.dimension) + "-cell of dart " + std::to_string(cell.dart.index);
}

}  // namespace

bool is_removable(const AnyGMap& map, Cell cell) { return can_erase(map, cell, upwards); }

void remove_cell(AnyGMap& map, Cell cell) {
    if (try_to_erase(map, cell, upwards)) return;
    throw InputError("cannot remove " + cell_name(cell) + ": more than two " + std::to_string(cell.dimension + 1) +
                     "-cells meet there");
}

bool is_contractible(const AnyGMap& map, Cell cell) { return can_erase(map, cell, downwards) && cell.dimension > 0; }

void contract_cell(AnyGMap& map, Cell cell) {
    if (cell.dimension == 0) throw InputError("cannot contract " + cell_name(cell) + ": it is a vertex");
    if (try_to_erase(map, cell, downwards)) return;
    throw InputError("cannot contract " + cell_name(cell) + ": more than two " + std::to_string(cell.dimension - 1) +
                     "-cells bound it");
}

void erase_component(AnyGMap& map, Dart dart) {
    detail::check_dart(map, dart);
    detail::Edit edit(map);
    detail::add_orbit(map, dart, Involutions::all(), edit.erased());
    edit.commit();
}

}  // namespace ngmap
