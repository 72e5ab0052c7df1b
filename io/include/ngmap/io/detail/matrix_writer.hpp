// For a program that writes several matrices, and commits them together.
#pragma once

#include "ngmap/chain/integer_matrix.hpp"
#include "ngmap/io/detail/output.hpp"

namespace ngmap::detail {

/// What `ngmap::write_matrix` writes. The caller commits.
void write_matrix(Output& out, const IntegerMatrix& matrix);

}  // namespace ngmap::detail
