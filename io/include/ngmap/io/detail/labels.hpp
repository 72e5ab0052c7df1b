// How an input spells its vertices.
#pragma once

#include <span>
#include <string>

#include "ngmap/io/read.hpp"

namespace ngmap::detail {

/// The names of a facet list's vertices, and nothing for other inputs.
inline std::span<const std::string> labels_of(const Input& input) {
    const auto* complex = std::get_if<SimplicialComplex>(&input);
    return complex != nullptr ? complex->labels : std::span<const std::string>();
}

}  // namespace ngmap::detail
