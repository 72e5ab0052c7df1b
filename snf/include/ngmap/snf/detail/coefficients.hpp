// The coefficients that the algebra takes.
#pragma once

#include <cstdint>

namespace ngmap::detail {

/// Whether `modulus` is 0, for the integers, or a prime below 2^63.
bool are_coefficients(std::uint64_t modulus);

}  // namespace ngmap::detail
