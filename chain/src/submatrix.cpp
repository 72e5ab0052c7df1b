#include "ngmap/chain/detail/submatrix.hpp"

#include <algorithm>
#include <atomic>
#include <numeric>
#include "ngmap/base/detail/tasks.hpp"

namespace ngmap::detail {
namespace {

constexpr std::string_view selecting_step = "selecting cells";
constexpr std::size_t columns_per_task = 1 << 15;

/// For values that do not fit in a byte.
IntegerMatrix wide_submatrix(const IntegerMatrix& matrix, std::span<const Index> row_numbers, std::size_t rows,
                             std::span<const Index> columns) {
    IntegerMatrix result(rows, 0);
    for (const Index column : columns) {
        SparseVector terms = matrix.column(column);
        for (Term& term : terms) term.index = row_numbers[term.index];
        std::erase_if(terms, [](const Term& term) { return term.index == no_index; });
        result.append_column(std::move(terms));
    }
    return result;
}

}  // namespace

Buffer<Index> unmarked(const Marks& marks) {
    Buffer<Index> places(std::ranges::count(marks, 0) + 1);  // one spare, so that the loop needs no branch
    std::size_t count = 0;
    for (Index place = 0; place < marks.size(); ++place) {
        places[count] = place;
        count += static_cast<std::size_t>(marks[place] == 0);
    }
    places.pop_back();
    return places;
}

IntegerMatrix submatrix(const IntegerMatrix& matrix, std::span<const Index> rows, std::span<const Index> columns,
                        const Execution& execution) {
    if (rows.empty() || columns.empty()) return {rows.size(), columns.size()};
    Buffer<Index> row_numbers(matrix.rows(), no_index);
    for (Index i = 0; i < rows.size(); ++i) row_numbers[rows[i]] = i;
    const bool all_rows = rows.size() == matrix.rows();
    const bool same_rows = all_rows && std::ranges::is_sorted(rows);  // spares a cache miss for each entry
    const auto is_kept = [&](Index row) { return row_numbers[row] != no_index; };

    Buffer<Index> starts(columns.size() + 1);
    starts[0] = 0;
    run_blocks(execution, selecting_step, columns.size(), columns_per_task, [&](const Block& block) {
        for (std::size_t j = block.begin; j < block.end; ++j) {
            const std::span<const Index> entries = matrix.rows_of(columns[j]);
            starts[j + 1] = all_rows ? entries.size() : std::ranges::count_if(entries, is_kept);
        }
    });
    std::partial_sum(starts.begin(), starts.end(), starts.begin());

    Buffer<Index> entry_rows(starts.back());
    Buffer<std::int8_t> values(starts.back());
    std::atomic<bool> wide = false;
    run_blocks(execution, selecting_step, columns.size(), columns_per_task, [&](const Block& block) {
        Index next = starts[block.begin];
        for (std::size_t j = block.begin; j < block.end; ++j) {
            if (j + 16 < block.end) __builtin_prefetch(matrix.rows_of(columns[j + 16]).data());
            const Index column = columns[j];
            for (Index entry = matrix.start(column), end = matrix.start(column + 1); entry < end; ++entry) {
                const Index row = same_rows ? matrix.row(entry) : row_numbers[matrix.row(entry)];
                if (row == no_index) continue;
                const Integer value = matrix.value(entry);
                entry_rows[next] = row;
                if (value > -128 && value < 128) values[next] = static_cast<std::int8_t>(value.to_int64());
                else wide = true;
                ++next;
            }
        }
    });
    if (wide) return wide_submatrix(matrix, row_numbers, rows.size(), columns);
    return IntegerMatrix::from_arrays(rows.size(), std::move(starts), std::move(entry_rows), std::move(values));
}

SparseVector subvector(SparseVector vector, std::span<const Index> indices) {
    for (Term& term : vector) {
        const auto place = std::ranges::lower_bound(indices, term.index);
        const bool listed = place != indices.end() && *place == term.index;
        term.index = listed ? static_cast<Index>(place - indices.begin()) : no_index;
    }
    std::erase_if(vector, [](const Term& term) { return term.index == no_index; });
    return vector;
}

SparseVector embedded(SparseVector vector, std::span<const Index> indices) {
    for (Term& term : vector) term.index = indices[term.index];
    return vector;
}

}  // namespace ngmap::detail
