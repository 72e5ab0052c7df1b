// Relative groups and cohomology as the plain homology of another complex.
#pragma once

#include <memory>
#include <vector>

#include "ngmap/chain/cellulation.hpp"
#include "ngmap/chain/detail/submatrix.hpp"
#include "ngmap/homology/options.hpp"

namespace ngmap::detail {

/// The (n-1)-cells that lie once on exactly one n-cell.
Marks free_facets(const Cellulation& cells);

/// The complex whose homology answers the options, and the way between its cells and the input's. For relative groups
/// it leaves out the subcomplex. For cohomology it is the transpose, in which the k-cochains are the (n-k)-chains.
class Question {
public:
    /// Throws an InputError if the subcomplex has a cell that the input lacks.
    Question(Cellulation cells, const HomologyOptions& options);

    /// Gives the complex away, once.
    ChainComplex take_complex() { return std::move(complex_); }
    /// The input's number of cells in each dimension.
    const std::vector<std::size_t>& cells() const { return cells_; }
    const CellNames& names() const { return *names_; }

    /// From a dimension of the input to that of the complex, and back.
    int degree(int k) const { return dual_ ? static_cast<int>(cells_.size()) - 1 - k : k; }
    /// From the complex's chains of that degree to the input's.
    Chain to_chain(int degree, SparseVector vector) const;
    /// From the input's k-chains, by the numbers of their cells, to the complex's. Drops the subcomplex's cells.
    SparseVector to_complex(int k, SparseVector vector) const;

private:
    ChainComplex complex_;
    std::shared_ptr<const CellNames> names_;
    std::vector<std::size_t> cells_;
    std::vector<Buffer<Index>> outside_;  // the cells outside the subcomplex, by dimension; empty without one
    bool dual_;
};

}  // namespace ngmap::detail
