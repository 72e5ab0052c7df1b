// The part of a grey image that is the object.
#pragma once

#include <optional>

namespace ngmap {

/// Which values are foreground: the nonzero ones, unless a threshold or a label is given. Giving both is an error.
/// NaN is never chosen. Integers are compared exactly; for floating-point values the threshold or label is first
/// rounded to their precision, so that 0.7 is at least 0.7 in every type.
struct Foreground {
    std::optional<long double> threshold{};  ///< Chooses the values that are at least this.
    std::optional<long double> label{};      ///< Chooses the values that equal this.
    bool invert = false;                     ///< Takes every voxel that was not chosen, NaN included.
};

}  // namespace ngmap
