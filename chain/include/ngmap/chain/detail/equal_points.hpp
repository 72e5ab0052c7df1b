// Points with equal coordinates.
#pragma once

#include <cstddef>
#include <span>
#include "ngmap/base/execution.hpp"
#include "ngmap/base/index.hpp"
#include "ngmap/chain/points.hpp"

namespace ngmap::detail {

/// For each point, the first one with equal coordinates. `Real` is float or double. Linear time.
template <class Real>
Buffer<Index> first_equal_points(std::span<const Real> coordinates, std::size_t axes, const Execution& execution);

/// How many of `vertices`, which must be distinct, have the coordinates of an earlier one of them.
std::size_t count_coincident(const Points& points, std::span<const Index> vertices);

}  // namespace ngmap::detail
