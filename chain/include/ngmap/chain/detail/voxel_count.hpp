// The size of an image, checked before it is made.
#pragma once

#include <cstddef>
#include "ngmap/chain/image.hpp"

namespace ngmap::detail {

/// The product of the lengths. Throws a LimitError if an image cannot have that shape.
std::size_t voxel_count(const Image::Shape& shape);

}  // namespace ngmap::detail
