// The numbers of vertices, cells, darts and rows.
#pragma once

#include <cstdint>

namespace ngmap {

using Index = std::uint32_t;

/// Stands where there is no such element.
inline constexpr Index no_index = ~Index{0};

/// The most elements of one kind. It leaves a bit of an Index free for a sign.
inline constexpr std::uint64_t max_count = (std::uint64_t{1} << 31) - 16;

}  // namespace ngmap
