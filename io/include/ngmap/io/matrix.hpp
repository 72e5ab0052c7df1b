// Files of integer matrices. docs/smith-normal-form.md describes the formats.
#pragma once

#include <string>

#include "ngmap/base/report.hpp"
#include "ngmap/chain/integer_matrix.hpp"

namespace ngmap {

/// Reads MatrixMarket or SMS, as the content tells, with entries of any size. The path may name a gzipped file, or be
/// "-" for standard input. A file that cannot be used throws an InputError that names it, the line and the cause.
IntegerMatrix read_matrix(const std::string& path, Report* report = nullptr);

/// Writes MatrixMarket's coordinate form, gzipped if the name ends in ".gz". A failure leaves the old file whole.
void write_matrix(const std::string& path, const IntegerMatrix& matrix);

}  // namespace ngmap
