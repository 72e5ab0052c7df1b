// The guard against an Index that wraps round.
#pragma once

#include <cstdint>
#include <string_view>
#include "ngmap/base/index.hpp"

namespace ngmap::detail {

/// Returns `count`, or throws a LimitError that names `things` (a plural) if it is above max_count.
Index checked_count(std::uint64_t count, std::string_view things);

}  // namespace ngmap::detail
