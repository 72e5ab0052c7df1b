#include "shapes.hpp"

#include <algorithm>
#include <map>

#include "exact/fraction.hpp"

namespace ngmap::test {
namespace {

using namespace detail::arranging;

Points points_of(const std::vector<Path>& paths) {
    Buffer<double> coordinates;
    for (const Path& path : paths) {
        for (const Point& point : path) coordinates.insert(coordinates.end(), point.begin(), point.end());
    }
    return {3, std::move(coordinates)};
}

/// Whether some polygons' sides add up to a column of ∂2.
bool have_boundary(const Arrangement& arrangement, const IndexLists& loops, const SparseVector& column) {
    std::map<std::array<Index, 2>, Integer> sums;
    for (const Term& term : column) sums[arrangement.edge(term.index)] -= term.value;
    for (const IndexLists::List loop : loops) {
        for (std::size_t i = 0; i < loop.size(); ++i) {
            const Index a = loop[i], b = loop[(i + 1) % loop.size()];
            if (a != b) sums[{std::min(a, b), std::max(a, b)}] += a < b ? 1 : -1;
        }
    }
    return std::ranges::all_of(sums, [](const auto& sum) { return sum.second.is_zero(); });
}

/// By the divergence theorem, from the exact points of the outer boundary alone.
Fraction enclosed_measure(const Arrangement& arrangement) {
    std::vector<std::array<Fraction, 3>> points(arrangement.size(0));
    for (Index vertex = 0; vertex < points.size(); ++vertex) points[vertex] = arrangement.exact_point(vertex);
    const auto shadow = [&](Index a, Index b) { return points[a][0] * points[b][1] - points[a][1] * points[b][0]; };
    std::vector<Fraction> terms;
    for (const auto& [wall, sign] : arrangement.outer_boundary().terms) {
        if (arrangement.dimension() == 2) {
            terms.push_back(Fraction{-sign, 2} * shadow(arrangement.edge(wall)[0], arrangement.edge(wall)[1]));
            continue;
        }
        for (const IndexLists::List t : arrangement.triangles(wall)) {
            terms.push_back(Fraction{-sign, 6} * (shadow(t[0], t[1]) + shadow(t[1], t[2]) + shadow(t[2], t[0])) *
                            (points[t[0]][2] + points[t[1]][2] + points[t[2]][2]));
        }
    }
    return total(terms);
}

}  // namespace

Mesh polygons(const std::vector<Path>& faces) {
    IndexLists lists;
    for (const Path& face : faces) {
        std::vector<Index> corners(face.size());
        std::iota(corners.begin(), corners.end(), lists.indices().size());
        lists.push_back(corners);
    }
    return Mesh(lists, points_of(faces));
}

Mesh polylines(const std::vector<Path>& lines) {
    IndexLists edges;
    Index first = 0;
    for (const Path& line : lines) {
        for (Index i = 1; i < line.size(); ++i) edges.push_back({first + i - 1, first + i});
        first += line.size();
    }
    return {1, edges, points_of(lines)};
}

Mesh square(double low, double high) {
    return polylines({{{low, low}, {high, low}, {high, high}, {low, high}, {low, low}}});
}

std::vector<Path> box_faces(Point low, Point high) {
    std::vector<Path> faces;
    for (const std::string_view corners : {"0231", "4576", "0154", "2673", "0462", "1375"}) {
        Path& face = faces.emplace_back();
        for (const char c : corners)
            face.push_back({(c & 1 ? high : low)[0], (c & 2 ? high : low)[1], (c & 4 ? high : low)[2]});
    }
    return faces;
}

Mesh box(Point low, Point high) { return polygons(box_faces(low, high)); }
Mesh cube(double low, double high) { return box({low, low, low}, {high, high, high}); }

std::vector<Path> halved(const std::vector<Path>& quadrilaterals, std::mt19937& random) {
    std::vector<Path> triangles;
    for (const Path& q : quadrilaterals) {
        const std::size_t i = random() % 2;
        triangles.push_back({q[i], q[i + 1], q[i + 2]});
        triangles.push_back({q[i], q[i + 2], q[(i + 3) % 4]});
    }
    return triangles;
}

Mesh moved(const Mesh& mesh, const std::function<Point(Point)>& move) {
    Path path;
    for (std::size_t i = 0; i < mesh.points().size(); ++i) path.push_back(move(mesh.points()[i]));
    Mesh result = mesh;
    result.set_points(points_of({path}));
    return result;
}

Point sheared(Point p) { return {p[0] + 2 * p[1] - p[2], -p[0] - p[1] + 4 * p[2], 2 * p[0] + 3 * p[1] - 4 * p[2]}; }

Point lattice_point(std::mt19937& random, int size, int axes) {
    Point point{};
    for (int k = 0; k < axes; ++k) point[k] = static_cast<double>(random() % (size + 1));
    return point;
}

Arrangement arranged(const std::vector<Figure>& inputs) { return arrange(inputs, {.execution = {.threads = 1}}); }

double to_double(const Fraction& fraction) { return fraction.numerator.to_double() / fraction.denominator.to_double(); }

Index vertex_at(const Arrangement& arrangement, Point point) {
    for (Index vertex = 0; vertex < arrangement.size(0); ++vertex) {
        if (arrangement.points()[vertex] == point) return vertex;
    }
    return no_index;
}

std::string fault_of(const Arrangement& arrangement) {
    const int d = arrangement.dimension();
    for (int k = 2; k <= d; ++k) {
        if ((arrangement.boundary(k - 1) * arrangement.boundary(k)).entries() != 0) return "∂∂ is not 0";
    }
    IntegerMatrix with_outer = arrangement.boundary(d);
    with_outer.append_column(arrangement.outer_boundary().terms);
    const IntegerMatrix cofaces = with_outer.transposed();
    for (std::size_t wall = 0; wall < cofaces.columns(); ++wall) {
        const SparseVector two = cofaces.column(wall);
        if (two.size() != 2 || two[0].value * two[1].value != -1) return "a wall lacks two opposite cofaces";
    }

    const IntegerMatrix sides = arrangement.boundary(2);
    for (Index face = 0; face < arrangement.size(2); ++face) {
        if (!have_boundary(arrangement, arrangement.loops(face), sides.column(face))) return "wrong loops";
        if (!have_boundary(arrangement, arrangement.triangles(face), sides.column(face))) return "wrong triangles";
    }

    std::vector<Fraction> measures;
    for (Index cell = 0; cell < arrangement.size(d); ++cell) {
        measures.push_back(arrangement.exact_measure({d, {{cell, 1}}}));
        if (measures.back().numerator <= 0) return "a cell has no positive measure";
    }
    return total(measures) == enclosed_measure(arrangement) ? "" : "the measures do not add up";
}

}  // namespace ngmap::test
