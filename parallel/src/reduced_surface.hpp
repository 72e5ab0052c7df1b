// What the three steps leave of a surface: a vertex for each component, some loops, and the merged faces.
#pragma once

#include <vector>

#include "forest.hpp"
#include "merge_faces.hpp"
#include "ngmap/chain/chain.hpp"
#include "ngmap/chain/chain_complex.hpp"
#include "ngmap/parallel/detail/surface.hpp"

namespace ngmap::detail {

/// Enough clusters to keep many cores busy, and no more, since critical edges are removed by one thread.
std::size_t default_cluster_size(const SurfaceMap& map);

struct ReducedSurface {
    ReducedSurface(SurfaceInput input, std::size_t cluster_size, const Execution& execution, Report& report);

    /// The sides of an edge of `core`, the first of which runs along it. A loose edge has none.
    std::vector<Index> sides_of(Index edge) const;
    /// The two vertices of each edge on the border.
    IndexLists border_edges() const;
    /// Its cells are `core.roots()`, `core.loops()` and `merged.roots`, in their order.
    ChainComplex complex() const;
    /// Carries cycles of `complex()` back to the input.
    std::vector<Chain> lift(int dimension, std::span<const SparseVector> cycles, const Execution& execution) const;

    SurfaceInput surface;
    MergedFaces merged;
    /// The graph that pruning left. Its edges are those of `core_sides`, then the branching ones, then the loose ones.
    Forest core;
    Buffer<Index> core_vertices;
    Buffer<Index> core_sides;
    /// The input's numbers of vertices, edges and faces.
    std::vector<std::size_t> cells;
};

}  // namespace ngmap::detail
