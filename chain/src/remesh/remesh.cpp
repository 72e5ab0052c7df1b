// Cells are told apart by their vertices, so a cut must never make a cell that exists already: that would glue the
// two. A polygon becomes a fan only if all its diagonals are new, and every other cut adds vertices of its own.
#include "ngmap/chain/detail/remesh.hpp"

#include <algorithm>
#include <unordered_set>

#include "faces_of_others.hpp"
#include "ngmap/base/detail/checked_count.hpp"
#include "ngmap/base/detail/tasks.hpp"
#include "ngmap/base/detail/wording.hpp"
#include "ngmap/chain/cellulate.hpp"

namespace ngmap::detail {
namespace {

bool is_of_shapes(int dimension, std::size_t corners, Shapes shapes) {
    if (shapes == Shapes::any || corners == static_cast<std::size_t>(dimension) + 1) return true;
    return shapes == Shapes::elements && (dimension == 3 || corners == 4);
}

bool repeats_a_vertex(std::vector<Index> vertices) {
    std::sort(vertices.begin(), vertices.end());
    return std::adjacent_find(vertices.begin(), vertices.end()) != vertices.end();
}

/// The corner that turns most against the polygon's winding. A fan from there covers any polygon with one such corner.
std::size_t most_concave_corner(const std::vector<Index>& polygon, const Points& points) {
    const std::size_t n = polygon.size();
    const auto turn = [&](std::size_t i, std::size_t j, std::size_t k) {
        const Point a = points[polygon[i % n]];
        const Point b = points[polygon[j % n]];
        const Point c = points[polygon[k % n]];
        const auto part = [&](int x, int y) { return (b[x] - a[x]) * (c[y] - b[y]) - (b[y] - a[y]) * (c[x] - b[x]); };
        return Point{part(1, 2), part(2, 0), part(0, 1)};
    };
    Point normal{};
    for (std::size_t i = 1; i + 1 < n; ++i)
        std::ranges::transform(normal, turn(0, i, i + 1), normal.begin(), std::plus());
    std::size_t corner = 0;
    double least = 0;
    for (std::size_t i = 0; i < n; ++i) {
        const Point here = turn(i + n - 1, i, i + 1);
        const double along = here[0] * normal[0] + here[1] * normal[1] + here[2] * normal[2];
        if (along < least) corner = i, least = along;
    }
    return corner;
}

class Remesher {
public:
    Remesher(const Mesh& mesh, Cellulation cells, Shapes shapes)
        : old_points_(mesh.points()), cells_(std::move(cells)), shapes_(shapes), vertices_(mesh.vertex_count()) {
        coordinates_.assign(old_points_.coordinates().begin(), old_points_.coordinates().end());
        for (int k = 0; k <= mesh.dimension(); ++k) is_face_.push_back(faces_of_others(cells_, k));
    }

    Mesh run(const Execution& execution, Report& report) {
        std::vector<IndexLists> kept(is_face_.size());
        if (kept.size() > 2) cut_polygons();
        for (int k = 0; k < static_cast<int>(kept.size()); ++k) {
            for (Index cell = 0; cell < is_face_[k].size(); ++cell) {
                if (cell % 0x10000 == 0) report_progress(execution, "cutting cells", 1.0 * cell / is_face_[k].size());
                if (!is_face_[k][cell]) keep(k, cell, kept[k]);
            }
        }
        if (cut_ > 0) report.warn(count_of(cut_, "cell is", "cells are") + " cut into simplices, as the format needs");
        Mesh mesh(IndexLists(), old_points_.empty() ? Points() : Points(old_points_.axes(), std::move(coordinates_)));
        for (std::size_t k = 0; k < kept.size(); ++k) mesh.set_cells(static_cast<int>(k), std::move(kept[k]));
        return mesh;
    }

private:
    std::vector<Index> name(int k, Index cell) const {
        std::vector<Index> vertices;
        cells_.names->name(k, cell, vertices);
        return vertices;
    }

    void keep(int k, Index cell, IndexLists& kept) {
        const std::vector<Index> corners = name(k, cell);
        if (is_of_shapes(k, corners.size(), shapes_)) return kept.push_back(corners);
        ++cut_;
        if (k == 3) return cone_solid(cell, corners, kept);
        for (Index t = first_triangle_[cell]; t < first_triangle_[cell + 1]; ++t) kept.push_back(triangles_[t]);
    }

    void cone_solid(Index solid, const std::vector<Index>& corners, IndexLists& kept) {
        const Index centre = add_vertex(corners);
        for (const Term& face : cells_.complex.boundary(3).column(solid)) {
            for (Index t = first_triangle_[face.index]; t < first_triangle_[face.index + 1]; ++t) {
                const IndexLists::List triangle = triangles_[t];
                const bool outwards = face.value > 0;
                kept.push_back({triangle[0], triangle[outwards ? 2 : 1], triangle[outwards ? 1 : 2], centre});
            }
        }
    }

    void cut_polygons() {
        for (Index face = 0; face < cells_.complex.size(2); ++face) {
            std::vector<Index> polygon = name(2, face);
            if (polygon.size() == 3) {
                triangles_.push_back(polygon);
            } else if (!is_of_shapes(2, polygon.size(), shapes_)) {
                const std::size_t apex = old_points_.empty() ? 0 : most_concave_corner(polygon, old_points_);
                std::rotate(polygon.begin(), polygon.begin() + apex, polygon.end());
                add_fan(!repeats_a_vertex(polygon) && claim_diagonals(polygon) ? polygon : add_ring(polygon));
            }
            first_triangle_.push_back(triangles_.size());
        }
    }

    bool claim_diagonals(const std::vector<Index>& polygon) {
        for (std::size_t i = 2; i + 1 < polygon.size(); ++i) {
            const std::array ends{std::min(polygon[0], polygon[i]), std::max(polygon[0], polygon[i])};
            if (cells_.names->find(1, ends) || !diagonals_.insert(std::uint64_t{ends[0]} << 32 | ends[1]).second)
                return false;
        }
        return true;
    }

    void add_fan(const std::vector<Index>& polygon) {
        for (std::size_t i = 2; i < polygon.size(); ++i) triangles_.push_back({polygon[0], polygon[i - 1], polygon[i]});
    }

    /// Lines the polygon with a band of triangles, and returns the polygon of new vertices that is left within.
    std::vector<Index> add_ring(const std::vector<Index>& outer) {
        const std::size_t n = outer.size();
        std::vector<Index> inner(n);
        for (std::size_t i = 0; i < n; ++i) {
            const Index next = outer[(i + 1) % n];
            inner[i] = add_vertex({outer[i], outer[i], next, next, outer[(i + n / 2) % n], outer[(i + 1 + n / 2) % n]});
        }
        for (std::size_t i = 0; i < n; ++i) {
            triangles_.push_back({outer[i], outer[(i + 1) % n], inner[i]});
            triangles_.push_back({outer[(i + 1) % n], inner[(i + 1) % n], inner[i]});
        }
        return inner;
    }

    /// At the mean of some old vertices.
    Index add_vertex(const std::vector<Index>& around) {
        const std::size_t axes = old_points_.empty() ? 0 : old_points_.axes();
        for (std::size_t k = 0; k < axes; ++k) {
            double sum = 0;
            for (const Index vertex : around) sum += coordinates_[vertex * axes + k];
            coordinates_.push_back(sum / static_cast<double>(around.size()));
        }
        return checked_count(++vertices_, "vertices") - 1;
    }

    Points old_points_;
    Cellulation cells_;
    Shapes shapes_;
    std::size_t vertices_;
    Buffer<double> coordinates_;
    std::vector<std::vector<bool>> is_face_;
    IndexLists triangles_;                  // of each polygon that is a triangle or is cut, wound as it is
    std::vector<Index> first_triangle_{0};  // by polygon
    std::unordered_set<std::uint64_t> diagonals_;
    std::size_t cut_ = 0;
};

}  // namespace

bool has_only(const Mesh& mesh, Shapes shapes) {
    for (int k = 2; k <= std::min(mesh.dimension(), 3); ++k) {
        for (const IndexLists::List cell : mesh.cells(k)) {
            if (!is_of_shapes(k, cell.size(), shapes)) return false;
        }
    }
    return true;
}

Mesh remesh(const Mesh& mesh, Shapes shapes, const Execution& execution, Report& report) {
    return Remesher(mesh, cellulate(mesh, execution, &report), shapes).run(execution, report);
}

}  // namespace ngmap::detail
