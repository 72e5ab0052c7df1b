// Other numbers for vertices, along a curve through space.
#pragma once

#include <memory>

#include "ngmap/chain/cellulation.hpp"
#include "ngmap/chain/points.hpp"

namespace ngmap::detail {

struct VertexOrder {
    Buffer<Index> vertices;  ///< In their new order.
    Buffer<Index> ranks;     ///< The place of each in it.
};

/// Morton's order on a grid over the points, with a few to a box. Linear time.
VertexOrder spatial_order(const Points& points);

/// The names in the input's vertices, from those in their ranks.
std::shared_ptr<const CellNames> input_names(std::shared_ptr<const CellNames> ranked, VertexOrder order);

}  // namespace ngmap::detail
