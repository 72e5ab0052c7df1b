// The form in which a reduced input reaches the algebra.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <vector>
#include "ngmap/chain/chain.hpp"
#include "ngmap/chain/chain_complex.hpp"

namespace ngmap::detail {

/// How a cycle is carried back. Its boundary is a state: a vector whose indices are ranks. A step adds the cell that
/// trades the term of highest rank for lower ones, until none is left.
struct Descent {
    std::function<SparseVector(const SparseVector& cycle)> start;
    /// What takes the place of one unit of that rank.
    std::function<SparseVector(Index rank)> step;
};

/// What a route hands to the algebra: a small complex with the input's homology, and the way back.
struct Reduced {
    /// The input's number of cells in each dimension.
    std::vector<std::size_t> cells;
    /// Of the same dimension as the input.
    ChainComplex complex;
    /// A chain map to the input that induces the isomorphism, applied to many cycles of one dimension at once.
    /// It may refer to the input, and may be empty when no generators are wanted.
    std::function<std::vector<Chain>(int dimension, std::span<const SparseVector> cycles)> lift;
    /// For the dimensions in which `lift` is a descent. It may be empty.
    std::function<std::optional<Descent>(int dimension)> descent{};
};

}  // namespace ngmap::detail
