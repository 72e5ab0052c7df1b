// A change of basis, kept as the elementary operations that make it up.
#pragma once

#include <memory>
#include <mutex>
#include <vector>

#include "ngmap/base/execution.hpp"
#include "ngmap/chain/index_lists.hpp"
#include "ngmap/chain/integer_matrix.hpp"
#include "ring.hpp"

namespace ngmap::detail {

/// The matrix [a b; c d], of determinant 1.
struct Mix {
    Integer a, b, c, d;
};

/// For vectors in normal form.
void add_multiple(SparseVector& sum, const Integer& factor, const SparseVector& added, const Ring& ring);

/// The invertible matrix M that the recorded row operations make of the identity. It is never formed: its size is
/// that of the work recorded, however many rows there are. Column operations are row operations on the transpose,
/// so their log is Vᵀ.
class OperationLog {
public:
    enum class Form { plain, inverse, transpose, inverse_transpose };

    /// A log that is not kept records nothing.
    explicit OperationLog(bool kept = false) : kept_(kept) {}
    bool is_kept() const { return kept_; }

    /// Row `target` gains `factor` times row `source`.
    void add(Index target, Index source, const Integer& factor) {
        if (kept_ && !factor.is_zero()) operations_.push_back({slot(target), slot(source), factor});
    }
    /// The two rows become `mix` times themselves.
    void mix(Index first, Index second, const Mix& mix);

    /// That form of M times each vector, all in normal form, in one pass over the log.
    std::vector<SparseVector> apply(Form form, std::vector<SparseVector> vectors, const Ring& ring,
                                    const Execution& execution) const;
    /// The same for one vector, at about the cost of the operations that change it. The log must not grow afterwards.
    SparseVector apply(Form form, SparseVector vector, const Ring& ring) const;

private:
    class Batch;
    class Single;
    struct Operation {
        Index target;
        Index source;
        Integer factor;  // zero stands for the next of mixes_
    };

    /// For each slot, the operations that have it as their source, and as their target. A mix is in both for both.
    struct Uses {
        std::once_flag listed;
        IndexLists sources;
        IndexLists targets;
        std::vector<Index> mixes;  // the operations that are mixes
    };
    /// How a form reads the log.
    struct Reading {
        explicit Reading(Form form)
            : inverted(form == Form::inverse || form == Form::inverse_transpose),
              transposed(form == Form::transpose || form == Form::inverse_transpose),
              backwards(inverted != transposed) {}

        Mix operator()(Mix mix) const;

        bool inverted;
        bool transposed;
        bool backwards;
    };

    Index slot(Index row);
    Index find_slot(Index row) const { return row < slot_of_row_.size() ? slot_of_row_[row] : no_index; }
    const Uses& uses() const;
    void run(Form form, Batch& batch, const Execution& execution) const;

    bool kept_;
    std::vector<Operation> operations_;  // on slots, which number the rows that are touched
    std::vector<Mix> mixes_;
    std::vector<Index> slot_of_row_;
    std::vector<Index> row_of_slot_;
    std::unique_ptr<Uses> uses_ = std::make_unique<Uses>();
};

}  // namespace ngmap::detail
