// Numbers as messages spell them.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace ngmap::detail {

/// "69,451", in every locale.
std::string with_commas(std::uint64_t number);

/// "1 face", "69,451 faces". Give `plural` where it is not the singular with an s.
std::string count_of(std::uint64_t number, std::string_view singular, std::string_view plural = {});

}  // namespace ngmap::detail
