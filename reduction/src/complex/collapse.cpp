#include "complex/collapse.hpp"

#include <algorithm>
#include <array>

#include "ngmap/base/detail/tasks.hpp"
#include "ngmap/chain/detail/submatrix.hpp"

namespace ngmap::detail {
namespace {

bool has_only_units(const IntegerMatrix& matrix) {
    bool units = true;
    for (std::size_t entry = 0; entry < matrix.entries(); ++entry) units &= matrix.is_unit(entry);
    return units;
}

/// Finds the only column that is left in a row without the matrix's transpose: each row keeps the XOR of its columns.
class Collapser {
public:
    Collapser(const IntegerMatrix& matrix, Entrances entrances, const Execution& execution)
        : matrix_(matrix),
          execution_(execution),
          only_units_(has_only_units(matrix)),
          rows_(matrix.rows(), Row{0, 0}),
          gone_(matrix.columns(), 0),
          queue_(matrix.rows() + 1) {
        pivots_.reserve(std::min(matrix.rows(), matrix.columns()));
        for (Index column = 0; column < matrix.columns(); ++column) {
            Index entry = matrix.start(column);
            for (const Index row : matrix.rows_of(column)) {
                rows_[row] = {rows_[row].weight + weight(entry++), rows_[row].columns ^ column};
            }
        }
        for (Index row = 0; row < matrix.rows(); ++row) {
            queue_if_free(row);
            if (entrances == Entrances::fewest && head_ < tail_) pair_free_rows();
        }
        pair_free_rows();
    }

    const Marks& gone() const { return gone_; }
    Buffer<Index> rows_left() const {
        Marks empty(rows_.size());
        std::ranges::transform(rows_, empty.begin(), [](const Row& row) { return row.weight == 0; });
        return unmarked(empty);
    }
    const Buffer<MorsePivot>& pivots() const { return pivots_; }
    Buffer<MorsePivot> take_pivots() { return std::move(pivots_); }

    void set_aside(Index column) {
        remove(column);
        pair_free_rows();
    }

private:
    struct Row {
        Index weight;
        Index columns;
    };
    static constexpr std::size_t batch = 32;

    /// A row of weight 1 has one entry, and that is a unit.
    Index weight(Index entry) const { return only_units_ || matrix_.is_unit(entry) ? 1 : 2; }

    /// Weights only fall, so a row is queued once at most.
    void queue_if_free(Index row) {
        queue_[tail_] = row;
        tail_ += static_cast<std::size_t>(rows_[row].weight == 1);
    }

    void remove(Index column) {
        Index entry = matrix_.start(column);
        for (const Index row : matrix_.rows_of(column)) {
            rows_[row] = {rows_[row].weight - weight(entry++), rows_[row].columns ^ column};
            queue_if_free(row);
        }
        gone_[column] = 1;
    }

    void pair_free_rows() {
        while (head_ < tail_) {
            const std::size_t end = std::min(tail_, head_ + batch);
            if (head_ >> 18 != end >> 18) report_progress(execution_, "collapsing cells", double(end) / rows_.size());
            prefetch(end);
            for (; head_ < end; ++head_) {
                const Index row = queue_[head_];
                if (rows_[row].weight != 1) continue;
                pivots_.push_back({row, rows_[row].columns});
                remove(rows_[row].columns);
            }
        }
    }

    /// Pairing one row takes four cache misses, each waiting for the last. Those of a batch can overlap.
    /// Inlined, because GCC drops a call that does nothing but prefetch.
    [[gnu::always_inline]] void prefetch(std::size_t end) const {
        std::array<Index, batch> columns;
        std::size_t count = 0;
        for (std::size_t i = head_; i < end; ++i) {
            columns[count] = rows_[queue_[i]].columns;
            count += rows_[queue_[i]].weight;
        }
        for (std::size_t i = 0; i < count; ++i) __builtin_prefetch(matrix_.rows_of(columns[i]).data());
        for (std::size_t i = 0; i < count; ++i) {
            const std::span<const Index> rows = matrix_.rows_of(columns[i]);
            for (const Index row : rows.first(std::min<std::size_t>(rows.size(), 8))) __builtin_prefetch(&rows_[row]);
        }
    }

    const IntegerMatrix& matrix_;
    const Execution& execution_;
    bool only_units_;
    Buffer<Row> rows_;
    Marks gone_;
    Buffer<Index> queue_;
    std::size_t head_ = 0;
    std::size_t tail_ = 0;
    Buffer<MorsePivot> pivots_;
};

/// Sets aside columns until none is left, spreading from one to those that share a row with it.
Buffer<MorsePivot> collapse_outwards(const IntegerMatrix& matrix, const Execution& execution) {
    Collapser collapser(matrix, Entrances::all, execution);
    const IntegerMatrix by_rows = matrix.transposed();
    Marks met_rows(matrix.rows(), 0);
    Marks met_columns(matrix.columns(), 0);
    Buffer<Index> front;  // the rows that were met, in that order
    front.reserve(matrix.rows());
    const auto visit = [&](Index column) {
        if (std::exchange(met_columns[column], 1) != 0) return;
        if (collapser.gone()[column] == 0) collapser.set_aside(column);
        for (const Index row : matrix.rows_of(column)) {
            if (std::exchange(met_rows[row], 1) == 0) front.push_back(row);
        }
    };
    std::size_t next = 0;
    for (Index seed = 0; seed < matrix.columns(); ++seed) {
        visit(seed);
        for (; next < front.size(); ++next) {
            if (next + 16 < front.size()) __builtin_prefetch(by_rows.rows_of(front[next + 16]).data());
            if (next + 8 < front.size()) {
                const std::span<const Index> ahead = by_rows.rows_of(front[next + 8]);
                for (const Index column : ahead.first(std::min<std::size_t>(ahead.size(), 4)))
                    __builtin_prefetch(matrix.rows_of(column).data());
            }
            std::ranges::for_each(by_rows.rows_of(front[next]), visit);
        }
    }
    return collapser.take_pivots();
}

}  // namespace

Collapse collapse(const IntegerMatrix& matrix, Entrances entrances, const Execution& execution) {
    Collapser collapser(matrix, entrances, execution);
    const std::size_t free = collapser.pivots().size();
    // One column is enough for a connected graph or manifold, which then needs no transpose.
    const auto first = std::ranges::find(collapser.gone(), 0);
    if (first != collapser.gone().end()) collapser.set_aside(static_cast<Index>(first - collapser.gone().begin()));

    Collapse result{collapser.take_pivots(), free};
    const Buffer<Index> columns = unmarked(collapser.gone());
    if (columns.empty()) return result;
    const Buffer<Index> rows = collapser.rows_left();
    for (const MorsePivot& pivot : collapse_outwards(submatrix(matrix, rows, columns, execution), execution)) {
        result.pivots.push_back({rows[pivot.row], columns[pivot.column]});
    }
    return result;
}

}  // namespace ngmap::detail
