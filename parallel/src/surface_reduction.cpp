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

}  // namespace

Reduced reduce_surface(const Mesh& mesh, const Execution& execution, Report& report) {
    SurfaceInput surface = surface_of(mesh, execution, report);
    report.finish_step("pairing edges");
    const auto reduced = run_steps(std::move(surface), execution, report);
    warn_of_unused_vertices(mesh, reduced->cells[0], report);
    if (const IndexLists border = reduced->border_edges(); !border.empty()) {
        warn_of_cracks(border, mesh.points(), report);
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
