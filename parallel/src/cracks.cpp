#include <algorithm>
#include <bit>

#include "ngmap/base/detail/wording.hpp"
#include "ngmap/parallel/detail/surface_reduction.hpp"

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
void warn_of_cracks(const IndexLists& border, const Points& points, Report& report) {
    if (border.empty() || points.empty()) return;
    const std::span<const double> coordinates = points.coordinates();
    const auto place = [&](Index vertex) {
        return place_digest(coordinates.subspan(vertex * points.axes(), points.axes()));
    };
    Buffer<std::uint64_t> edges(border.size());
    for (std::size_t i = 0; i < edges.size(); ++i) edges[i] = place(border[i][0]) + place(border[i][1]);
    std::sort(edges.begin(), edges.end());
    const std::size_t cracks = edges.end() - std::unique(edges.begin(), edges.end());
    if (cracks == 0) return;
    report.warn("the border is cracked along " + count_of(cracks, "edge") +
                ", where different vertices lie at the same places; --weld joins them");
}

}  // namespace ngmap::detail
