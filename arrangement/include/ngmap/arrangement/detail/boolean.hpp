// Checking a Boolean expression before there is an arrangement.
#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

namespace ngmap::detail {

/// The inputs that a Boolean expression names, in order and counted from 0. Throws the InputError that `select` would
/// throw in an arrangement of so many inputs.
std::vector<std::size_t> inputs_of_boolean(std::string_view expression, std::size_t input_count);

}  // namespace ngmap::detail
