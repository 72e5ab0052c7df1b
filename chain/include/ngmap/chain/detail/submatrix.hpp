// Some rows and columns of a matrix.
#pragma once

#include <cstdint>
#include <span>

#include "ngmap/base/execution.hpp"
#include "ngmap/chain/integer_matrix.hpp"

namespace ngmap::detail {

/// One byte for each cell, which is 0 or 1.
using Marks = Buffer<std::uint8_t>;

/// The places of the marks that are 0, rising.
Buffer<Index> unmarked(const Marks& marks);

/// The entries in the listed rows and columns, which are numbered by their places in the lists.
IntegerMatrix submatrix(const IntegerMatrix& matrix, std::span<const Index> rows, std::span<const Index> columns,
                        const Execution& execution);

/// The terms whose indices are in the rising list, numbered by their places in it.
SparseVector subvector(SparseVector vector, std::span<const Index> indices);

/// The other way: each index becomes the one at that place of the list.
SparseVector embedded(SparseVector vector, std::span<const Index> indices);

}  // namespace ngmap::detail
