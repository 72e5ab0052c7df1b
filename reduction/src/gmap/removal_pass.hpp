// Algorithm 1 of Damiand, Gonzalez-Diaz and Peltier, "Removal Operations in nD Generalized Maps for Efficient Homology
// Computation": the simplification of the cells of one dimension. On the dual reading of a map, it contracts them.
#pragma once

#include <array>
#include <deque>
#include <optional>

#include "gmap/corners.hpp"
#include "ngmap/gmap/detail/orbit_copy.hpp"
#include "ngmap/reduction/detail/removal.hpp"

namespace ngmap::detail {

/// What the passes share.
struct Reducer {
    WorkingMap map;
    MergedCells merged;
    OrbitCopy orbit{map.dart_bound()};
    Buffer<CellPair> pairs{};
};

/// It walks i-cells only. The (i+1)-cells that it merges are known by the union-find alone.
class RemovalPass {
public:
    RemovalPass(Reducer& reducer, int i, const Execution& execution);

    /// Removes the removable i-cells that lie between two (i+1)-cells, and returns their number.
    std::size_t merge_cells();
    /// After that, removes those that dangle in one, and those that this leaves dangling.
    std::size_t prune_cells();

private:
    enum class Status : std::uint8_t { unseen, done, waiting, queued };
    struct State {
        Status status = Status::unseen;
        std::uint8_t size_class = 0;
    };

    UnionFind::Root cell(int j, Dart dart) { return reducer_.merged.find(map_.in_input(j), map_.in_input(dart)); }
    bool is_loose(Dart dart) const { return map_.alpha(i_, dart) == map_.alpha(i_ + 1, dart); }

    bool is_removable(Dart dart);
    bool try_to_merge(Dart dart);
    bool try_to_prune(Dart dart);
    bool would_join_borders(Dart dart, Index a, Index b) const;
    bool facets_survive(const RemovalPlan& plan);
    bool try_to_join(const RemovalPlan& plan);
    void record(int j, Index face, Index coface);
    void enqueue(Dart dart);
    std::optional<Dart> dequeue();

    Reducer& reducer_;
    WorkingMap& map_;
    int i_;
    const Execution& execution_;
    OrbitCopy& orbit_;
    std::vector<Index> loose_;
    RemovalPlanner planner_;
    std::optional<Corners> corners_;  // made when first needed, which is before the first removal
    Buffer<State> states_;            // of the i-cells
    std::vector<bool> on_border_;     // of the (i+1)-cells, where that matters
    /// By the logarithm of the size. Small cells go first, so that a large one is not walked again for each of them.
    std::array<std::deque<Dart>, 33> queues_;
};

}  // namespace ngmap::detail
