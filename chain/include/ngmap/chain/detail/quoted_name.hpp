// Cells as messages spell them.
#pragma once

#include <span>
#include <string>
#include "ngmap/chain/index_lists.hpp"

namespace ngmap::detail {

/// A cell's name for a message: "[0, 4]". A part that has a label is spelled by it.
std::string quoted_name(IndexLists::List name, std::span<const std::string> labels = {});

}  // namespace ngmap::detail
