#include "ngmap/arrangement/eigen.hpp"

#include "checks.hpp"
#include "complex.hpp"
#include "ngmap/chain/eigen.hpp"

namespace ngmap {
namespace {

using SparseRelation = Eigen::SparseMatrix<int>;

SparseRelation pattern_of(SparseRelation matrix) {
    matrix.makeCompressed();
    matrix.coeffs().setOnes();
    return matrix;
}

/// A row for each edge or vertex and a column for each face. It has the slits and lone vertices that ∂2 lacks.
SparseRelation on_faces(const Arrangement& arrangement, int k) {
    const detail::arranging::Faces& faces = arrangement.complex().faces;
    IntegerMatrix matrix(arrangement.size(k), 0);
    for (Index face = 0; face < faces.size(); ++face) {
        SparseVector column;
        for (Index corner = faces.corners_begin(face); corner < faces.corners_end(face); ++corner) {
            const Index cell = k == 0 ? faces.vertices[corner] : faces.edges[corner];
            if (cell != no_index) column.push_back({cell, 1});
        }
        matrix.append_column(std::move(column));
    }
    return to_eigen(matrix);
}

}  // namespace

SparseRelation boundary_matrix(const Arrangement& arrangement, int k) { return to_eigen(arrangement.boundary(k)); }

SparseRelation incidence_matrix(const Arrangement& arrangement, int p, int q) {
    for (const int k : {p, q}) detail::arranging::check_range(k, 0, arrangement.dimension());
    if (p > q) return incidence_matrix(arrangement, q, p).transpose();
    if (p == q) {
        SparseRelation identity(arrangement.size(p), arrangement.size(p));
        identity.setIdentity();
        return identity;
    }
    if (q == 2) return pattern_of(on_faces(arrangement, p));
    return pattern_of(incidence_matrix(arrangement, p, q - 1) * pattern_of(boundary_matrix(arrangement, q)));
}

SparseRelation adjacency_matrix(const Arrangement& arrangement, int k, int through) {
    SparseRelation counts = incidence_matrix(arrangement, k, through) * incidence_matrix(arrangement, through, k);
    counts.prune([](Eigen::Index row, Eigen::Index column, int /*count*/) { return row != column; });
    return counts;
}

}  // namespace ngmap
