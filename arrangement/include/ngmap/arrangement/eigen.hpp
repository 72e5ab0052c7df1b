// The relations between an arrangement's cells, as sparse matrices of Eigen.
#pragma once

#include <Eigen/SparseCore>

#include "ngmap/arrangement/arrangement.hpp"

namespace ngmap {

/// ∂k, with a column for each k-cell. Its transpose is the coboundary operator.
Eigen::SparseMatrix<int> boundary_matrix(const Arrangement& arrangement, int k);

/// A row for each p-cell and a column for each q-cell, with 1 where one lies in the closure of the other.
Eigen::SparseMatrix<int> incidence_matrix(const Arrangement& arrangement, int p, int q);

/// A row for each k-cell, with 1 at its vertices.
inline Eigen::SparseMatrix<int> characteristic_matrix(const Arrangement& arrangement, int k) {
    return incidence_matrix(arrangement, k, 0);
}

/// For every two different k-cells, the number of cells of dimension `through` that are incident to both.
Eigen::SparseMatrix<int> adjacency_matrix(const Arrangement& arrangement, int k, int through);

}  // namespace ngmap
