// Inputs for arrangements, and what must hold of every result.
#pragma once

#include <functional>
#include <random>
#include <string>

#include "ngmap/arrangement/selection.hpp"

namespace ngmap::test {

using Counts = std::vector<std::size_t>;
using Path = std::vector<Point>;

/// Each polygon or polyline has points of its own.
Mesh polygons(const std::vector<Path>& faces);
Mesh polylines(const std::vector<Path>& lines);
Mesh square(double low, double high);

/// Facing outwards.
std::vector<Path> box_faces(Point low, Point high);
Mesh box(Point low, Point high);
Mesh cube(double low, double high);
/// Each quadrilateral as two triangles, on a random diagonal.
std::vector<Path> halved(const std::vector<Path>& quadrilaterals, std::mt19937& random);
Mesh moved(const Mesh& mesh, const std::function<Point(Point)>& move);
/// A linear map with determinant 1 that takes whole numbers to whole numbers, and no axis to an axis.
Point sheared(Point p);

Point lattice_point(std::mt19937& random, int size, int axes);

Arrangement arranged(const std::vector<Figure>& inputs);
double to_double(const Fraction& fraction);
Index vertex_at(const Arrangement& arrangement, Point point);

/// Empty if ∂∂ = 0, each wall has two cofaces of opposite signs, the loops are the boundaries, and the exact measures
/// are positive and add up to what the outer boundary encloses. Else what is wrong.
std::string fault_of(const Arrangement& arrangement);

}  // namespace ngmap::test
