#include <algorithm>
#include <bit>

#include "ngmap/base/detail/wording.hpp"
#include "ngmap/parallel/detail/surface.hpp"
#include "ngmap/parallel/detail/surface_reduction.hpp"
#include "ngmap/parallel/minimal_map.hpp"

namespace ngmap::detail {
namespace {

std::uint64_t place_digest(std::span<const double> point) {
    std::uint64_t digest = 0;
    for (const double coordinate : point) {
        digest += std::bit_cast<std::uint64_t>(coordinate + 0.0) + 1;  // adding 0 turns -0 into 0
        for (int round = 0; round < 3; ++round) digest = (digest ^ digest >> 31) * 0x9E3779B97F4A7C15;
    }
    return digest;
}

}  // namespace

// Edges are compared by 64-bit digests of their places. A collision could only change this warning's count.
void warn_of_cracks(const SurfaceMap& map, std::span<const Index> border_sides, const Points& points, Report& report) {
    if (border_sides.empty() || points.empty()) return;
    const std::span<const double> coordinates = points.coordinates();
    const auto place = [&](Index vertex) {
        return place_digest(coordinates.subspan(vertex * points.axes(), points.axes()));
    };
    Buffer<std::uint64_t> edges(border_sides.size());
    std::ranges::transform(border_sides, edges.begin(),
                           [&](Index side) { return place(map.from(side)) + place(map.to(side)); });
    std::sort(edges.begin(), edges.end());
    const std::size_t cracks = edges.end() - std::unique(edges.begin(), edges.end());
    if (cracks == 0) return;
    report.warn("the border is cracked along " + count_of(cracks, "edge") +
                ", where different vertices lie at the same places; --weld joins them");
}

void warn_of_cracks(const Mesh& mesh, const Execution& execution, Report& report) {
    if (mesh.dimension() != 2 || mesh.points().empty()) return;
    const SurfaceMap map(mesh.faces(), mesh.vertex_count(), execution);
    Buffer<Index> border_sides;
    for (Index corner = 0; corner < map.corner_count(); ++corner) {
        if (map.is_border(corner) && map.from(corner) != map.to(corner)) border_sides.push_back(corner);
    }
    warn_of_cracks(map, border_sides, mesh.points(), report);
}

}  // namespace ngmap::detail
