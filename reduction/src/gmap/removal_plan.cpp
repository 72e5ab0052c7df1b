// A cell dangles (Definition 8) if it collapses through its loose facets onto the fixed ones. That keeps the homology
// of the map. For the boundaries of the cells around it to stay spheres in one piece, more is asked here: the loose and
// the fixed facets must meet as the two halves of a sphere do. So each half is connected, the cell collapses through
// either, and the same holds around every face where they meet. Up to dimension 3 this adds nothing for removal.
#include "gmap/removal_plan.hpp"

#include <algorithm>
#include <utility>

#include "ngmap/base/detail/union_find.hpp"
#include "ngmap/gmap/any_gmap.hpp"
#include "ngmap/gmap/orbits.hpp"

namespace ngmap::detail {
namespace {

using Halves = std::span<const Index>;  // 0 or 1 for each dart
using Collapses = std::vector<RemovalPlan::Collapse>;

constexpr std::uint8_t both_halves = 3;

/// Bit h is set for an orbit that has a dart in half h.
std::vector<std::uint8_t> halves_met(const Orbits& orbits, Halves halves) {
    std::vector<std::uint8_t> met(orbits.size());
    for (Index dart = 0; dart < halves.size(); ++dart) met[orbits[Dart(dart)]] |= 1U << halves[dart];
    return met;
}

/// The links of the boundary's faces of dimension `lowest - 1`, as the components of one map.
AnyGMap links_of_faces(int i, std::span<const Index> links, int lowest) {
    Buffer<Index> kept;
    for (std::size_t place = 0; place < links.size(); ++place) {
        if (static_cast<int>(place % i) >= lowest) kept.push_back(links[place]);
    }
    return AnyGMap::from_links_unchecked(i - 1 - lowest, std::move(kept));
}

/// Whether no component has either half in two pieces.
bool halves_are_connected(const AnyGMap& map, Halves halves) {
    UnionFind pieces(map.size());
    std::size_t count = map.size();
    for (Index dart = 0; dart < map.size(); ++dart) {
        for (int j = 0; j <= map.dimension(); ++j) {
            const Index other = map.alpha(j, Dart(dart)).index;
            if (halves[dart] == halves[other] && pieces.unite(dart, other)) --count;
        }
    }
    for (const std::uint8_t met : halves_met(number_orbits(map, Involutions::all()), halves)) {
        count -= met == both_halves ? 2 : 1;
    }
    return count == 0;
}

/// The cones over those components of a map that meet both halves, with the faces that lie in one given half alone.
class HalfCones {
public:
    HalfCones(const AnyGMap& map, Halves halves, Index half) {
        const Orbits cones = number_orbits(map, Involutions::all());
        const std::vector<std::uint8_t> cones_met = halves_met(cones, halves);
        std::vector<Index> above;  // the cell of each dart in the dimension above
        for (int j = map.dimension() + 1; j >= 0; --j) {
            const Orbits orbits = number_orbits(map, Involutions::all_but({j}));
            const std::vector<std::uint8_t> met = halves_met(orbits, halves);
            std::vector<Index> numbers(orbits.size(), no_index);
            for (Index orbit = 0; orbit < orbits.size(); ++orbit) {
                if (cones_met[cones[orbits.first_dart[orbit]]] != both_halves) continue;
                if (j <= map.dimension() && met[orbit] != 1U << half) continue;
                numbers[orbit] = static_cast<Index>(cells_.size());
                cells_.push_back({j});
            }
            std::vector<Index> here;
            for (const Index orbit : orbits.of_dart) here.push_back(numbers[orbit]);
            if (!above.empty()) add_incidences(number_orbits(map, Involutions::all_but({j, j + 1})), here, above);
            above = std::move(here);
        }
    }

    /// Elementary collapses that leave nothing, if the greedy search finds such.
    std::optional<Collapses> collapse() && {
        Collapses collapses;
        for (Index cell = 0; cell < cells_.size(); ++cell) {
            if (cells_[cell].cofaces == 1) free_.push_back(cell);
        }
        for (std::size_t done = 0; done < free_.size();) {
            const Index face = free_[done++];
            if (cells_[face].cofaces != 1) continue;
            const Incidence last = incidences_[cells_[face].incidence_sum];
            collapses.push_back({cells_[face].dimension, last.dart});
            erase(last.cell);
            erase(face);
        }
        if (2 * collapses.size() != cells_.size()) return std::nullopt;
        return collapses;
    }

private:
    struct Incidence {
        Index cell;
        Index face;
        Index dart;
    };
    struct Piece {
        int dimension;
        Index cofaces = 0;
        Index incidence_sum = 0;  // the exclusive or of the incidences with them, which tells the last one
        std::vector<Index> facets{};
    };

    void add_incidences(const Orbits& incidences, const std::vector<Index>& faces, const std::vector<Index>& cells) {
        for (const Dart dart : incidences.first_dart) {
            const Index face = faces[dart.index];
            if (face == no_index) continue;
            const auto number = static_cast<Index>(incidences_.size());
            incidences_.push_back({cells[dart.index], face, dart.index});
            cells_[cells[dart.index]].facets.push_back(number);
            ++cells_[face].cofaces;
            cells_[face].incidence_sum ^= number;
        }
    }

    void erase(Index cell) {
        for (const Index number : std::exchange(cells_[cell].facets, {})) {
            const Index face = incidences_[number].face;
            cells_[face].incidence_sum ^= number;
            if (--cells_[face].cofaces == 1) free_.push_back(face);
        }
    }

    std::vector<Piece> cells_;
    std::vector<Incidence> incidences_;
    std::vector<Index> free_;
};

std::optional<Collapses> collapse_through_loose_facets(int i, std::span<const Index> links, Halves loose) {
    if (std::count(loose.begin(), loose.end(), 0) == 0) return std::nullopt;
    std::optional<Collapses> collapses;
    for (int lowest = i - 1; lowest >= 0; --lowest) {
        const AnyGMap map = links_of_faces(i, links, lowest);
        if (!halves_are_connected(map, loose) || !HalfCones(map, loose, 0).collapse()) return std::nullopt;
        collapses = HalfCones(map, loose, 1).collapse();
        if (!collapses) break;
    }
    return collapses;
}

std::optional<RemovalPlan> make_plan(int i, std::span<const Index> links, Halves loose) {
    RemovalPlan plan;
    if (i == 0) return plan;
    if (std::count(loose.begin(), loose.end(), 1) != 0) {
        std::optional<Collapses> collapses = collapse_through_loose_facets(i, links, loose);
        if (!collapses) return std::nullopt;
        plan.collapses = std::move(*collapses);
    }
    const AnyGMap boundary = links_of_faces(i, links, 0);
    for (int j = 0; j < i; ++j) {
        const Orbits faces = number_cells(boundary, j);
        const std::vector<std::uint8_t> met = halves_met(faces, loose);
        std::vector<Index>& joined = plan.joined.emplace_back();
        for (Index face = 0; face < faces.size(); ++face) {
            if (met[face] == 1) joined.push_back(faces.first_dart[face].index);
        }
    }
    return plan;
}

}  // namespace

const RemovalPlan* RemovalPlanner::plan(std::span<const Index> links, std::span<const Index> loose) {
    constexpr std::size_t max_stored = std::size_t{1} << 22;
    key_.assign(loose.begin(), loose.end());
    key_.insert(key_.end(), links.begin(), links.end());
    auto known = plans_.find(key_);
    if (known == plans_.end()) {
        if (stored_ > max_stored) plans_.clear(), stored_ = 0;
        stored_ += key_.size();
        known = plans_.emplace(key_, make_plan(i_, links, loose)).first;
    }
    return known->second ? &*known->second : nullptr;
}

}  // namespace ngmap::detail
