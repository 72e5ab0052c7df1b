// The boundary of a solid whose corners may repeat.
#pragma once

#include <utility>
#include <vector>

#include "ngmap/chain/detail/polygons.hpp"
#include "ngmap/chain/detail/solids.hpp"

namespace ngmap::detail {

/// Calls `visit(face, sign)` with the canonical form of each face that is not degenerate. `walk` is scratch space.
template <class Visit>
void for_each_face(IndexLists::List corners, std::vector<Index>& walk, Visit visit) {
    for (const IndexLists::List places : solid_faces(corners.size())) {
        walk.clear();
        Index previous = corners[places.back()];
        for (const Index place : places) {
            if (corners[place] != std::exchange(previous, corners[place])) walk.push_back(corners[place]);
        }
        if (is_degenerate(walk)) continue;
        const int sign = make_canonical(walk);
        visit(IndexLists::List(walk), sign);
    }
}

/// The distinct edges, each from its lower vertex.
std::vector<std::pair<Index, Index>> solid_edges(IndexLists::List corners);

enum class SolidShape {
    ball,     ///< Its faces make a sphere.
    flat,     ///< It spans one polygon at most, and no cycle beside that.
    pinched,  ///< Anything else.
};

SolidShape shape_of_solid(IndexLists::List corners);

}  // namespace ngmap::detail
