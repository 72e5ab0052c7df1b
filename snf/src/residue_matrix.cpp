#include "residue_matrix.hpp"

#include <algorithm>
#include <numeric>
#include <utility>
#include "ngmap/base/detail/tasks.hpp"

namespace ngmap::detail {
namespace {

/// Pivot columns are applied to all others in groups that stay in the cache.
constexpr std::size_t pivots_per_pass = 32;
constexpr std::size_t pivots_per_reduction = 192;
static_assert(pivots_per_reduction + pivots_per_pass <= Modulus::unreduced_products);

std::vector<Index> first_numbers(std::size_t count) {
    std::vector<Index> numbers(count);
    std::iota(numbers.begin(), numbers.end(), 0);
    return numbers;
}

void append(Addends& addends, const std::uint64_t* array, std::uint64_t factor) {
    if (factor == 0) return;
    addends.arrays[addends.count] = array;
    addends.factors[addends.count++] = factor;
}

/// `sum` plus what the addends hold in one place, reduced.
std::uint64_t sum_at(std::uint64_t sum, const Addends& addends, std::size_t place, const Modulus& modulus) {
    const bool fast = modulus.value() < Modulus::fast_bound;
    for (std::size_t k = 0; k < addends.count; ++k) {
        const std::uint64_t value = addends.arrays[k][place];
        sum =
            fast ? sum + addends.factors[k] * value : modulus.reduced(sum + modulus.product(addends.factors[k], value));
    }
    return modulus.reduced(sum);
}

}  // namespace

ResidueMatrix::ResidueMatrix(const std::vector<SparseVector>& columns, std::size_t rows, std::uint64_t prime,
                             Modulus modulus)
    : prime_(prime),
      modulus_(modulus),
      storage_(rows * columns.size(), 0),
      row_order_(first_numbers(rows)),
      column_order_(first_numbers(columns.size())) {
    for (const SparseVector& column : columns) {
        const Line line = columns_.emplace_back(storage_.data() + rows * columns_.size(), rows);
        for (const Term& term : column) line[term.index] = modulus.residue(term.value);
    }
}

void ResidueMatrix::eliminate(const Execution& execution) {
    const std::size_t columns = columns_.size();
    pivots_applied_.assign(columns, 0);
    for (std::size_t column = 0; column < columns; ++column) {
        const std::size_t before = rank();
        catch_up(column);
        take_pivot(column);
        if (rank() == before || rank() % pivots_per_pass != 0) continue;
        run_blocks(execution, "eliminating densely", columns - rank(), 64, [&](Block block) {
            for (std::size_t later = block.begin; later < block.end; ++later) catch_up(rank() + later);
        });
    }
    for (std::size_t column = rank(); column < columns; ++column) {
        if (pivots_applied_[column] < rank()) catch_up(column);
        reduce(columns_[column], rank());
    }
}

void ResidueMatrix::catch_up(std::size_t column) {
    Line& line = columns_[column];
    const std::size_t first = std::exchange(pivots_applied_[column], rank());
    for (std::size_t pivot = first; pivot < rank();) {
        Addends addends;
        for (; pivot < rank() && addends.count < Addends::most; ++pivot) {
            line[pivot] = sum_at(line[pivot], addends, pivot, modulus_);
            append(addends, columns_[pivot].data(), modulus_.negative(line[pivot]));
        }
        modulus_.add(line.data(), addends, pivot, line.size());
    }
    if (first / pivots_per_reduction != rank() / pivots_per_reduction) reduce(line, rank());
}

void ResidueMatrix::take_pivot(std::size_t column) {
    const std::size_t place = rank();
    const Line& candidate = columns_[column];
    std::size_t row = place;
    while (row < candidate.size() && prime_.reduced(candidate[row]) == 0) ++row;
    if (row == candidate.size()) return;

    std::swap(columns_[place], columns_[column]);
    std::swap(column_order_[place], column_order_[column]);
    std::swap(pivots_applied_[place], pivots_applied_[column]);
    if (row != place) {
        for (Line& line : columns_) std::swap(line[place], line[row]);
        std::swap(row_order_[place], row_order_[row]);
    }
    Line& line = columns_[place];
    reduce(line, place);
    inverses_.push_back(modulus_.inverse(line[place]));
    for (row = place + 1; row < line.size(); ++row) line[row] = modulus_.product(line[row], inverses_.back());
}

void ResidueMatrix::reduce(Line line, std::size_t first) const {
    for (std::size_t row = first; row < line.size(); ++row) line[row] = modulus_.reduced(line[row]);
}

void ResidueMatrix::divide_remainder() {
    const auto drop_pivots = [this](auto& items) { items.erase(items.begin(), items.begin() + rank()); };
    drop_pivots(columns_);
    drop_pivots(column_order_);
    drop_pivots(row_order_);
    for (Line& line : columns_) {
        line = line.subspan(rank());
        for (std::uint64_t& value : line) value /= prime_.value();
    }
    modulus_ = Modulus(modulus_.value() / prime_.value());
    inverses_.clear();
}

std::vector<std::uint64_t> ResidueMatrix::solve(std::size_t column) const {
    std::vector<std::uint64_t> line(columns_[column].begin(), columns_[column].begin() + rank());
    for (std::size_t pivot = rank(), unreduced = 0; pivot > 0;) {
        Addends addends;
        while (pivot > 0 && addends.count < Addends::most) {
            --pivot;
            line[pivot] = modulus_.product(sum_at(line[pivot], addends, pivot, modulus_), inverses_[pivot]);
            append(addends, columns_[pivot].data(), modulus_.negative(line[pivot]));
        }
        modulus_.add(line.data(), addends, 0, pivot);
        if ((unreduced += Addends::most) % pivots_per_reduction == 0) reduce(line, 0);
    }
    return line;
}

}  // namespace ngmap::detail
