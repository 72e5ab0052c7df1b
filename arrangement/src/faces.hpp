// Faces as loops of corners.
#pragma once

#include "ngmap/base/detail/checked_count.hpp"
#include "plane/sweep.hpp"

namespace ngmap::detail::arranging {

/// A face is its outer loop and then its holes. A corner is a vertex and the edge that leaves it, with the face on its
/// left. A loop of one corner is a vertex alone, and its edge is no_index.
struct Faces {
    Buffer<Index> first_loop{0};    ///< Of each face, and the end.
    Buffer<Index> first_corner{0};  ///< Of each loop, and the end.
    Buffer<Index> vertices{};
    Buffer<Index> edges{};
    Buffer<Index> planes{};  ///< Of each face; no_index in the plane.

    Index size() const { return static_cast<Index>(planes.size()); }
    Index loop_count(Index face) const { return first_loop[face + 1] - first_loop[face]; }
    Index corners_begin(Index face) const { return first_corner[first_loop[face]]; }
    Index corners_end(Index face) const { return corners_begin(face + 1); }
    IndexLists::List loop(Index i) const {
        return {vertices.data() + first_corner[i], vertices.data() + first_corner[i + 1]};
    }

    /// Calls `visit(corner, next corner)` for each corner of a face.
    template <class Visit>
    void for_each_side(Index face, Visit&& visit) const {
        for (Index i = first_loop[face]; i < first_loop[face + 1]; ++i) {
            for (Index corner = first_corner[i]; corner < first_corner[i + 1]; ++corner) {
                visit(corner, corner + 1 < first_corner[i + 1] ? corner + 1 : first_corner[i]);
            }
        }
    }

    void add_corner(Index vertex, Index edge = no_index) {
        vertices.push_back(vertex);
        edges.push_back(edge);
    }
    void end_loop() { first_corner.push_back(checked_count(vertices.size(), "corners of faces")); }
    void end_face(Index plane) {
        first_loop.push_back(static_cast<Index>(first_corner.size() - 1));
        planes.push_back(plane);
    }
    void add_loop(IndexLists::List loop) {
        for (const Index vertex : loop) add_corner(vertex);
        end_loop();
    }

    /// Appends the chosen faces of a graph, which must be bounded, on the graph's vertices and edges.
    void add_faces(const PlaneGraph& graph, const std::vector<bool>& chosen, Index plane);
};

}  // namespace ngmap::detail::arranging
