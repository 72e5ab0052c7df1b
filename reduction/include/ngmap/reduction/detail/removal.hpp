// Removal and contraction of the cells of a Gmap, as `simplify` and the homology of maps both need them.
#pragma once

#include <vector>

#include "ngmap/base/detail/union_find.hpp"
#include "ngmap/base/report.hpp"
#include "ngmap/gmap/signed_cells.hpp"
#include "ngmap/reduction/contraction.hpp"

namespace ngmap::detail {

/// Which cells of the input have become one. The cell with the lowest number stands for them, and orients them.
class MergedCells {
public:
    /// Refers to `cells`.
    explicit MergedCells(const SignedCells& cells) : cells_(&cells) {
        for (const std::size_t count : cells.sizes()) sets_.emplace_back(count);
    }

    const SignedCells& input() const { return *cells_; }

    /// The k-cell that a dart of the input now lies in, and whether the dart is negative there.
    UnionFind::Root find(int k, Dart dart) {
        const UnionFind::Root root = sets_[k].find(cells_->number(k, dart));
        return {root.index, root.flipped != (cells_->sign(k, dart) < 0)};
    }
    void unite(int k, Index a, Index b, bool flipped) { sets_[k].unite(a, b, flipped); }

private:
    const SignedCells* cells_;
    std::vector<UnionFind> sets_;
};

struct ReducedMap {
    /// Valid, without defects and without points.
    AnyGMap map;
    /// The input's number for each of its darts. They keep their order.
    Buffer<Dart> origin;
    MergedCells merged;
    /// The cells that went, in order.
    Buffer<CellPair> pairs;
};

enum class Operations { removal, removal_and_contraction };

/// Applies the operations until none applies. `cells` are those of `map`, which must have no defect.
ReducedMap reduce_map(const AnyGMap& map, const SignedCells& cells, Operations operations, const Execution& execution,
                      Report& report);

}  // namespace ngmap::detail
