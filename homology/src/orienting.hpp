// Orienting cells, one pair of neighbours at a time.
#pragma once

#include "ngmap/base/detail/union_find.hpp"

namespace ngmap::detail {

/// Gives two cells opposite signs if they are `twisted`, and else equal ones. False if their signs are settled the
/// other way already, so that their component is not orientable.
inline bool orient_together(UnionFind& cells, Index a, Index b, bool twisted) {
    return cells.unite(a, b, twisted) || (cells.find(a).flipped != cells.find(b).flipped) == twisted;
}

}  // namespace ngmap::detail
