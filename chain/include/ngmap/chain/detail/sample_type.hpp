// How the values of a grey image are stored.
#pragma once

#include <cstddef>
#include <type_traits>

namespace ngmap::detail {

struct SampleType {
    enum Kind { unsigned_integer, signed_integer, real, extended_real };

    Kind kind = unsigned_integer;
    std::size_t bytes = 1;  ///< 1, 2, 4 or 8; `extended_real` is the machine's long double.
    bool swapped = false;   ///< Whether the byte order is the opposite of the machine's.

    bool is_real() const { return kind == real || kind == extended_real; }
    bool operator==(const SampleType&) const = default;
};

template <class T>
constexpr SampleType sample_type_of() {
    static_assert(std::is_arithmetic_v<T>);
    if (std::is_floating_point_v<T>) return {sizeof(T) > 8 ? SampleType::extended_real : SampleType::real, sizeof(T)};
    return {std::is_signed_v<T> ? SampleType::signed_integer : SampleType::unsigned_integer, sizeof(T)};
}

}  // namespace ngmap::detail
