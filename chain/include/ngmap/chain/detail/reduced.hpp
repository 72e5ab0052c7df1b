// The form in which a reduced input reaches the algebra.
#pragma once

#include <functional>
#include <span>
#include <vector>
#include "ngmap/chain/chain.hpp"
#include "ngmap/chain/chain_complex.hpp"

namespace ngmap::detail {

/// What a route hands to the algebra: a small complex with the input's homology, and the way back.
struct Reduced {
    /// The input's number of cells in each dimension.
    std::vector<std::size_t> cells;
    /// Of the same dimension as the input.
    ChainComplex complex;
    /// A chain map to the input that induces the isomorphism, applied to many cycles of one dimension at once.
    /// It may refer to the input, and may be empty when no generators are wanted.
    std::function<std::vector<Chain>(int dimension, std::span<const SparseVector> cycles)> lift;
};

}  // namespace ngmap::detail
