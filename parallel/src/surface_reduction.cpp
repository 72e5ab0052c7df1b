#include "ngmap/parallel/detail/surface_reduction.hpp"

#include "ngmap/chain/detail/reduced.hpp"
#include "ngmap/chain/detail/unused_vertices.hpp"
#include "reduced_surface.hpp"

namespace ngmap::detail {
namespace {

std::shared_ptr<const ReducedSurface> run_steps(SurfaceInput surface, const Execution& execution, Report& report) {
    const std::size_t cluster_size = default_cluster_size(surface.map);
    return std::make_shared<ReducedSurface>(std::move(surface), cluster_size, execution, report);
}

Reduced hand_over(const std::shared_ptr<const ReducedSurface>& reduced, const Execution& execution) {
    const auto lift = [reduced, execution](int dimension, std::span<const SparseVector> cycles) {
        return reduced->lift(dimension, cycles, execution);
    };
    const auto descent = [reduced](int dimension) -> std::optional<Descent> {
        if (dimension != 1) return std::nullopt;
        return Descent{[reduced](const SparseVector& cycle) { return reduced->core.ranked_boundary(cycle); },
                       [reduced](Index rank) {
                           return SparseVector{{reduced->core.rank_of_parent(rank), 1}};
                       }};
    };
    return {reduced->cells, reduced->complex(), lift, descent};
}

/// The vertices that lie on one edge.
IndexLists free_ends(const IndexLists& edges, std::size_t vertex_count) {
    Buffer<Index> degrees(vertex_count, 0);
    for (const Index vertex : edges.indices()) ++degrees[vertex];
    IndexLists ends;
    for (const Index vertex : edges.indices()) {
        if (degrees[vertex] == 1) ends.push_back({vertex});
    }
    return ends;
}

}  // namespace

Reduced reduce_surface(const Mesh& mesh, const Execution& execution, Report& report) {
    SurfaceInput surface = surface_of(mesh, execution, report);
    report.finish_step("pairing edges");
    const auto reduced = run_steps(std::move(surface), execution, report);
    warn_of_unused_vertices(mesh, reduced->cells[0], report);
    const IndexLists border =
        mesh.dimension() == 1 ? free_ends(reduced->surface.loose_edges, mesh.vertex_count()) : reduced->border_edges();
    if (!border.empty()) {
        warn_of_cracks(mesh.dimension() - 1, border, mesh.points(), report);
        report.finish_step("looking for cracks");
    }
    Reduced result = hand_over(reduced, execution);
    result.cells.resize(mesh.dimension() + 1);
    return result;
}

std::optional<Reduced> reduce_surface(const AnyGMap& map, const Execution& execution, Report& report) {
    std::optional<SurfaceInput> surface = surface_of(map);
    if (!surface) return std::nullopt;
    report.finish_step("listing polygons");
    return hand_over(run_steps(std::move(*surface), execution, report), execution);
}

}  // namespace ngmap::detail
