// The contraction of one matching. Dividing a chain by the pivots of ∂ leaves φ as the quotient and f in the rest,
// and g is id - φ∂.
#pragma once

#include <memory>
#include <mutex>
#include <optional>
#include <span>
#include <vector>

#include "complex/elimination.hpp"
#include "complex/matching.hpp"
#include "complex/projection.hpp"
#include "ngmap/chain/detail/reduced.hpp"

namespace ngmap::detail {

/// The maps take chains of the complex's own dimensions, unchecked. Threads may share one.
class MorseReduction {
public:
    MorseReduction(ChainComplex complex, Matching matching, const Execution& execution);

    const ChainComplex& original() const { return original_; }
    const ChainComplex& reduced() const { return reduced_; }
    std::span<const Index> survivors(int k) const { return survivors_[k]; }

    SparseVector project(int k, const SparseVector& chain) const;
    SparseVector lift(int k, SparseVector chain) const;
    Descent descent(int k) const;
    /// In no order.
    SparseVector homotopy(int k, const SparseVector& chain) const;

private:
    /// Made at its first use, since most callers need few dimensions or none.
    template <class T>
    class Lazy {
    public:
        template <class Make>
        const T& get(Make make) const {
            const std::scoped_lock lock(making_);
            if (!made_) made_ = make();
            return *made_;
        }

    private:
        mutable std::mutex making_;
        mutable std::unique_ptr<T> made_;
    };

    /// What one boundary matrix adds to the maps.
    struct WayBack {
        Buffer<MorsePivot> pivots;
        std::size_t collapses = 0;
        Lazy<MorseElimination> by_all_pivots;
        Lazy<MorseElimination> without_collapses;
        Lazy<std::optional<MorseProjection>> projection;
    };

    const MorseElimination& by_all_pivots(int k) const;
    const MorseElimination& without_collapses(int k) const;
    std::unique_ptr<MorseElimination> make_elimination(int k, std::size_t first_pivot) const;

    ChainComplex original_;
    ChainComplex reduced_;
    std::vector<Buffer<Index>> survivors_;
    std::vector<WayBack> ways_back_;  // of ∂0 to ∂(dimension + 1)
    unsigned threads_;
};

}  // namespace ngmap::detail
