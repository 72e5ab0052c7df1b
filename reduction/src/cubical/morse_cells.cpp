// The gradient flow: it takes the boundary of a critical cell to critical cells, and what it sweeps is the way back.
#include "matching.hpp"
#include "ngmap/base/detail/tasks.hpp"
#include "ngmap/reduction/detail/cubical.hpp"
#include "term_queue.hpp"

namespace ngmap::detail {
namespace {

/// The flow never raises a point, so taking the highest cell first lets terms cancel before they spread.
class GradientFlow {
public:
    /// With `slide`, steps along axis 0 are taken a run at a time, and are not reported as swept.
    GradientFlow(const CellGrid& grid, const GridMatching& matching, bool slide)
        : grid_(grid), matching_(matching), slide_(slide) {}

    /// Adds the boundary of `value` times `cell`, but for one face.
    void add_boundary(GridCell cell, const Integer& value, GridCell except = ~GridCell{0}) {
        grid_.for_each_face(cell, [&](GridCell face, int incidence) {
            if (face == except) return;
            if (slide_ && (face & 1) == 0) face = matching_.slid(face);
            const bool leads_nowhere = ((grid_.type(face) >> matching_.axis_of(face)) & 1) != 0;
            if (!leads_nowhere) queue_.add(face, incidence > 0 ? value : -value);
        });
    }

    /// Cancels each cell with the boundary of its partner, which goes to `sweep`. What is left goes to `arrive`.
    template <class Sweep, class Arrive>
    void run(Sweep sweep, Arrive arrive) {
        while (std::optional<GridTerm> term = queue_.take()) {
            const int axis = matching_.axis_of(term->cell);
            if (axis == grid_.dimension()) {
                arrive(*term);
                continue;
            }
            const GridCell cell = term->cell | (GridCell{1} << axis);
            GridTerm partner{cell, grid_.upper_sign(grid_.type(cell), axis) > 0 ? -term->value : term->value};
            add_boundary(cell, partner.value, term->cell);
            sweep(partner);
        }
    }

private:
    const CellGrid& grid_;
    const GridMatching& matching_;
    bool slide_;
    TermQueue queue_;
};

/// A cell can be swept twice, as the order within one point is not quite that of the flow.
void merge_repeats(std::vector<GridTerm>& terms) {
    std::sort(terms.begin(), terms.end(), [](const GridTerm& a, const GridTerm& b) { return a.cell < b.cell; });
    for (std::size_t i = 1; i < terms.size(); ++i) {
        if (terms[i].cell == terms[i - 1].cell) terms[i].value += std::exchange(terms[i - 1].value, 0);
    }
    std::erase_if(terms, [](const GridTerm& term) { return term.value.is_zero(); });
}

}  // namespace

MorseCells::MorseCells(const CellGrid& grid, const Execution& execution)
    : grid_(grid),
      matching_(std::make_unique<GridMatching>(grid, execution)),
      cells_(matching_->critical_cells(execution)) {}

MorseCells::~MorseCells() = default;

Index MorseCells::number(int dimension, GridCell cell) const {
    const Buffer<GridCell>& cells = cells_[dimension];
    return static_cast<Index>(std::lower_bound(cells.begin(), cells.end(), cell) - cells.begin());
}

IntegerMatrix MorseCells::boundary(int dimension, const Execution& execution) const {
    const Buffer<GridCell>& cells = cells_[dimension];
    std::vector<SparseVector> columns(cells.size());
    run_blocks(execution, "following the gradient", cells.size(), 256, [&](Block block) {
        GradientFlow flow(grid_, *matching_, true);
        SparseVector column;
        for (std::size_t i = block.begin; i < block.end; ++i) {
            column.clear();
            flow.add_boundary(cells[i], 1);
            flow.run([](const GridTerm& /*swept*/) {},
                     [&](const GridTerm& term) {
                         column.push_back({number(dimension - 1, term.cell), term.value});
                     });
            columns[i].assign(column.rbegin(), column.rend());
        }
    });
    IntegerMatrix matrix(cells_[dimension - 1].size(), 0);
    for (SparseVector& column : columns) matrix.append_column(std::move(column));
    return matrix;
}

ChainComplex MorseCells::complex(const Execution& execution) const {
    std::vector<IntegerMatrix> boundaries;
    for (int k = 1; k <= grid_.dimension(); ++k) boundaries.push_back(boundary(k, execution));
    return {cells_[0].size(), std::move(boundaries), ChainComplex::Unchecked{}};
}

Chain MorseCells::lift(int dimension, const SparseVector& cycle) const {
    GradientFlow flow(grid_, *matching_, false);
    std::vector<GridTerm> terms;
    for (const Term& term : cycle) {
        terms.push_back({cells_[dimension][term.index], term.value});
        flow.add_boundary(terms.back().cell, term.value);
    }
    flow.run([&](const GridTerm& swept) { terms.push_back(swept); }, [](const GridTerm& /*cancels*/) {});
    merge_repeats(terms);
    return named_chain(grid_, dimension, terms);
}

/// Each step of a path from a vertex lowers one coordinate by 1.
std::size_t MorseCells::length(Index edge, Index tail, Index head) const {
    const auto height = [&](GridCell vertex) {
        std::size_t sum = 0;
        for (int axis = 0; axis < grid_.dimension(); ++axis) sum += grid_.coordinate(grid_.point(vertex), axis);
        return sum;
    };
    std::size_t start = 1;
    grid_.for_each_face(cells_[1][edge], [&](GridCell end, int /*incidence*/) { start += height(end); });
    return start - height(cells_[0][tail]) - height(cells_[0][head]);
}

}  // namespace ngmap::detail
