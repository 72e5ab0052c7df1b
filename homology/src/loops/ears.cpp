#include <algorithm>
#include <cmath>
#include <numeric>

#include "loops/linking.hpp"
#include "ngmap/base/error.hpp"
#include "ngmap/chain/cellulation.hpp"
#include "ngmap/chain/detail/quoted_name.hpp"

namespace ngmap::detail {
namespace {

/// A polygon, seen along the axis on which it shows the most area.
class FlatPolygon {
public:
    FlatPolygon(IndexLists::List face, const Points& points) {
        for (const Index vertex : face) corners_.push_back(points[vertex]);
        double most = 0;
        std::size_t best = 0;
        for (axis_ = 0; axis_ < 3; ++axis_) {
            double area = 0;
            for (std::size_t i = 2; i < face.size(); ++i) area += turn(0, i - 1, i);
            if (std::abs(area) <= std::abs(most)) continue;
            most = area;
            best = axis_;
        }
        axis_ = best;
        sign_ = most < 0 ? -1 : 1;
    }

    /// Positive if the three corners turn as the polygon does.
    double turn(std::size_t a, std::size_t b, std::size_t c) const {
        const std::size_t x = (axis_ + 1) % 3;
        const std::size_t y = (axis_ + 2) % 3;
        const Point& p = corners_[a];
        return sign_ *
               ((corners_[b][x] - p[x]) * (corners_[c][y] - p[y]) - (corners_[b][y] - p[y]) * (corners_[c][x] - p[x]));
    }

private:
    std::vector<Point> corners_;
    std::size_t axis_ = 0;
    int sign_ = 1;
};

/// Costs the number of corners times the number of those that are not convex.
void clip_ears(IndexLists::List face, const Points& points, IndexLists& triangles) {
    const FlatPolygon polygon(face, points);
    const std::size_t size = face.size();
    std::vector<std::size_t> next(size);
    std::vector<std::size_t> dents;
    for (std::size_t i = 0; i < size; ++i) {
        next[i] = (i + 1) % size;
        if (polygon.turn((i + size - 1) % size, i, next[i]) <= 0) dents.push_back(i);
    }
    std::size_t a = 0;
    for (std::size_t left = size, failures = 0; left > 2; a = next[a]) {
        const std::size_t b = next[a];
        const std::size_t c = next[b];
        const auto is_inside = [&](std::size_t i) {
            return i != a && i != b && i != c &&
                   std::min({polygon.turn(a, b, i), polygon.turn(b, c, i), polygon.turn(c, a, i)}) >= 0;
        };
        if (left == 3 || (polygon.turn(a, b, c) > 0 && std::ranges::none_of(dents, is_inside))) {
            triangles.push_back({face[a], face[b], face[c]});
            next[a] = c;
            --left;
            failures = 0;
        } else if (++failures > left) {
            throw InputError("face " + quoted_name(face) + " has no area, or crosses itself");
        }
    }
}

}  // namespace

IndexLists cut_into_triangles(const IndexLists& faces, const Points& points) {
    if (faces.width() == 3) return faces;
    IndexLists triangles;
    for (const IndexLists::List face : faces) clip_ears(face, points, triangles);
    return triangles;
}

}  // namespace ngmap::detail
