// Sorting items into numbered lists.
#pragma once

#include <cstdint>
#include <numeric>

#include "ngmap/base/detail/checked_count.hpp"
#include "ngmap/chain/index_lists.hpp"

namespace ngmap::detail {

/// A stable counting sort. `for_each(put)` runs twice, and calls `put(list, item)` for each item.
template <class ForEach>
IndexLists group(std::size_t lists, const ForEach& for_each) {
    Buffer<Index> starts(lists + 2, 0);
    std::uint64_t count = 0;
    for_each([&](Index list, Index /*item*/) { ++starts[list + 2], ++count; });
    Buffer<Index> items(checked_count(count, "incidences"));
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    for_each([&](Index list, Index item) { items[starts[list + 1]++] = item; });
    starts.pop_back();
    return IndexLists::from_starts(std::move(starts), std::move(items));
}

}  // namespace ngmap::detail
