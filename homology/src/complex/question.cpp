#include "complex/question.hpp"

#include <algorithm>
#include <string>

#include "ngmap/base/detail/tasks.hpp"
#include "ngmap/base/error.hpp"
#include "ngmap/chain/detail/quoted_name.hpp"
#include "ngmap/chain/detail/submatrix.hpp"

namespace ngmap::detail {
namespace {

void mark_cells(const Subcomplex& subcomplex, const CellNames& names, std::vector<Marks>& inside) {
    for (const Chain& chain : subcomplex.cells) {
        for (const IndexLists::List name : chain.cells) {
            const std::optional<Term> cell = names.find(chain.dimension, name);
            if (!cell) {
                throw InputError("the subcomplex has " + quoted_name(name) + ", which is not a " +
                                 std::to_string(chain.dimension) + "-cell of the input");
            }
            inside[chain.dimension][cell->index] = 1;
        }
    }
}

void add_faces(const Cellulation& cells, std::vector<Marks>& inside) {
    for (int k = cells.complex.dimension(); k > 0; --k) {
        for (std::size_t cell = 0; cell < inside[k].size(); ++cell) {
            if (inside[k][cell] == 0) continue;
            for (const Index face : cells.complex.boundary(k).rows_of(cell)) inside[k - 1][face] = 1;
        }
        for (const HiddenFace& hidden : cells.hidden_faces) {
            if (hidden.dimension == k && inside[k][hidden.cell] != 0) inside[k - 1][hidden.face] = 1;
        }
    }
}

std::vector<Buffer<Index>> cells_outside(const Cellulation& cells, const HomologyOptions& options) {
    std::vector<Marks> inside;
    for (const std::size_t count : cells.complex.sizes()) inside.emplace_back(count, 0);
    if (const auto* subcomplex = std::get_if<Subcomplex>(&options.relative))
        mark_cells(*subcomplex, *cells.names, inside);
    else if (inside.size() > 1) inside[inside.size() - 2] = free_facets(cells);
    add_faces(cells, inside);
    std::vector<Buffer<Index>> outside(inside.size());
    std::ranges::transform(inside, outside.begin(), unmarked);
    return outside;
}

ChainComplex quotient_complex(const ChainComplex& complex, const std::vector<Buffer<Index>>& outside,
                              const Execution& execution) {
    std::vector<IntegerMatrix> boundaries;
    for (int k = 1; k <= complex.dimension(); ++k) {
        boundaries.push_back(submatrix(complex.boundary(k), outside[k - 1], outside[k], execution));
    }
    return {outside[0].size(), std::move(boundaries), ChainComplex::Unchecked{}};
}

ChainComplex dual_complex(const ChainComplex& complex, const Execution& execution) {
    const int n = complex.dimension();
    std::vector<IntegerMatrix> boundaries(n);
    run_tasks(execution, "transposing boundaries", boundaries.size(), [&](std::size_t i, unsigned /*worker*/) {
        boundaries[i] = complex.boundary(n - static_cast<int>(i)).transposed();
    });
    return {complex.size(n), std::move(boundaries), ChainComplex::Unchecked{}};
}

}  // namespace

Marks free_facets(const Cellulation& cells) {
    const int n = cells.complex.dimension();
    const IntegerMatrix& boundary = cells.complex.boundary(n);
    Marks passes(boundary.rows(), 0);  // 2 stands for more, too
    for (std::size_t entry = 0; entry < boundary.entries(); ++entry) {
        std::uint8_t& count = passes[boundary.row(entry)];
        count = count == 0 && boundary.is_unit(entry) ? 1 : 2;
    }
    for (const HiddenFace& hidden : cells.hidden_faces) {
        if (hidden.dimension == n) passes[hidden.face] = 2;
    }
    for (std::uint8_t& count : passes) count &= 1;
    return passes;
}

Question::Question(Cellulation cells, const HomologyOptions& options)
    : names_(cells.names), cells_(cells.complex.sizes()), dual_(options.cohomology) {
    if (!std::holds_alternative<std::monostate>(options.relative)) outside_ = cells_outside(cells, options);
    complex_ = std::move(cells.complex);
    if (!outside_.empty()) complex_ = quotient_complex(complex_, outside_, options.execution);
    if (dual_ && !cells_.empty()) complex_ = dual_complex(complex_, options.execution);
}

Chain Question::to_chain(int degree, SparseVector vector) const {
    const int k = this->degree(degree);
    if (vector.empty()) return {k};
    return names_->to_chain(k, outside_.empty() ? std::move(vector) : embedded(std::move(vector), outside_[k]));
}

SparseVector Question::to_complex(int k, SparseVector vector) const {
    if (outside_.empty() || vector.empty()) return vector;
    return subvector(std::move(vector), outside_[k]);
}

}  // namespace ngmap::detail
