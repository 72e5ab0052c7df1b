// Method::gmap: removal, the boundary operator of what is left, and the way back.
#include <numeric>
#include <type_traits>

#include "ngmap/base/detail/tasks.hpp"
#include "ngmap/gmap/cellulate.hpp"
#include "ngmap/gmap/detail/built_map.hpp"
#include "ngmap/gmap/detail/cellular_complex.hpp"
#include "ngmap/gmap/to_gmap.hpp"
#include "ngmap/parallel/detail/surface_reduction.hpp"
#include "ngmap/reduction/detail/removal.hpp"
#include "routes.hpp"

namespace ngmap::detail {
namespace {

/// The k-cell [dart] of the input's map, as a signed cell that the input's names know.
using InputCell = std::function<Term(int k, Dart dart)>;

/// The map g of removal in one dimension: a cell that is left is the sum of the input's cells that were merged into it.
/// These sums are disjoint, so a chain is carried back in time linear in the result.
class MergedParts {
public:
    MergedParts(ReducedMap& reduced, const SignedCells& left, int k, const InputCell& input_cell)
        : starts_(left.size(k) + 2, 0) {
        const SignedCells& input = reduced.merged.input();
        Buffer<Index> survivors(input.size(k), no_index);  // by root: twice the cell left, plus 1 if it is reversed
        for (Index cell = 0; cell < left.size(k); ++cell) {
            const UnionFind::Root root = reduced.merged.find(k, reduced.origin[left.first_dart(k, cell).index]);
            survivors[root.index] = 2 * cell + (root.flipped ? 1 : 0);
        }
        const auto for_each_part = [&](auto visit) {
            for (Index cell = 0; cell < input.size(k); ++cell) {
                const UnionFind::Root root = reduced.merged.find(k, input.first_dart(k, cell));
                const Index survivor = survivors[root.index];
                if (survivor != no_index)
                    visit(survivor / 2, input.first_dart(k, cell), root.flipped != (survivor % 2 != 0));
            }
        };
        for_each_part([&](Index survivor, Dart /*dart*/, bool /*reversed*/) { ++starts_[survivor + 2]; });
        std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
        parts_.resize(starts_.back());
        for_each_part([&](Index survivor, Dart dart, bool reversed) {
            const Term part = input_cell(k, dart);
            parts_[starts_[survivor + 1]++] = 2 * part.index + (reversed != (part.value.sign() < 0) ? 1 : 0);
        });
    }

    SparseVector lift(const SparseVector& chain) const {
        std::size_t size = 0;
        for (const Term& term : chain) size += starts_[term.index + 1] - starts_[term.index];
        SparseVector lifted;
        lifted.reserve(size);
        for (const Term& term : chain) {
            const Integer values[] = {term.value, -term.value};
            for (Index i = starts_[term.index]; i < starts_[term.index + 1]; ++i) {
                lifted.push_back({parts_[i] / 2, values[parts_[i] % 2]});
            }
        }
        return lifted;
    }

private:
    Buffer<Index> starts_;
    Buffer<Index> parts_;  // twice the input's cell, plus 1 if it is reversed
};

/// The complex with empty dimensions added up to `dimension`.
ChainComplex padded(ChainComplex complex, int dimension) {
    if (dimension < 0) return {};
    if (complex.dimension() == dimension) return complex;
    std::vector<IntegerMatrix> boundaries;
    for (int k = 1; k <= dimension; ++k) {
        boundaries.push_back(k <= complex.dimension() ? complex.boundary(k) : IntegerMatrix(complex.size(k - 1), 0));
    }
    return {complex.size(0), std::move(boundaries), ChainComplex::Unchecked{}};
}

struct InputTerms {
    std::vector<std::size_t> cells;
    const CellNames& names;
    const InputCell& cell;
};

/// For a map without a defect.
Homology through_removal(const AnyGMap& map, const SignedCells& cells, const InputTerms& input,
                         const HomologyOptions& options, Report report) {
    const Execution& execution = options.execution;
    ReducedMap reduced = reduce_map(map, cells, Operations::removal, execution, report);
    const SignedCells left(reduced.map, execution);
    ChainComplex complex = cellular_complex(reduced.map, left, execution);
    report.finish_step("boundary operator");

    const auto lift = [&](int k, std::span<const SparseVector> cycles) {
        const MergedParts parts(reduced, left, k, input.cell);
        std::vector<Chain> chains(cycles.size());
        run_blocks(execution, "carrying generators back", cycles.size(), 1 + cycles.size() / 1024,
                   [&](const Block& block) {
                       for (std::size_t i = block.begin; i < block.end; ++i)
                           chains[i] = input.names.to_chain(k, parts.lift(cycles[i]));
                   });
        return chains;
    };
    const int dimension = static_cast<int>(input.cells.size()) - 1;
    return collapse_and_solve({input.cells, padded(std::move(complex), dimension), lift}, Method::gmap, options,
                              std::move(report));
}

/// The vertices of each (n-1)-cell on the border.
IndexLists border_cells(const BuiltMap& built) {
    const int n = built.map.dimension();
    IndexLists border;
    std::vector<bool> is_listed(built.cells[n - 1]);
    std::vector<Index> vertices;
    for (Dart dart(0); dart.index < built.map.dart_bound(); ++dart.index) {
        if (!built.map.is_free(n, dart)) continue;
        const Index cell = built.cell(n - 1, dart).index;
        if (is_listed[cell]) continue;
        is_listed[cell] = true;
        built.names->name(n - 1, cell, vertices);
        border.push_back(vertices);
    }
    return border;
}

/// The cells of these inputs are balls, so their maps have no defect.
template <class Kind>
Homology through_built_map(const Kind& input, const HomologyOptions& options) {
    Report report;
    const BuiltMap built = build_gmap(input, options.execution, &report);
    if constexpr (std::is_same_v<Kind, Mesh>) {
        const int n = built.map.dimension();
        if (n > 0 && !input.points().empty()) warn_of_cracks(n - 1, border_cells(built), input.points(), report);
    }
    report.finish_step("building the Gmap");
    const SignedCells cells(built.map, options.execution);
    report.finish_step("numbering cells");
    return through_removal(built.map, cells, {built.cells, *built.names, built.cell}, options, std::move(report));
}

Homology through_subdivision(const AnyGMap& map, std::vector<std::size_t> cells, Method method,
                             const HomologyOptions& options, Report report) {
    Cellulation simplices = barycentric_cellulation(map, options.execution);
    report.finish_step("subdividing");
    HomologyData data = through_complex(std::move(simplices), options, std::move(report)).release();
    data.cells = std::move(cells);
    data.options.method = method;
    return Homology(std::move(data));
}

/// Method::gmap or Method::complex.
Homology through_own_cells(const AnyGMap& map, Method method, const HomologyOptions& options) {
    Report report;
    const auto cells = std::make_shared<const SignedCells>(map, options.execution);
    const std::optional<CellDefect> defect = find_cell_defect(map, *cells, options.execution);
    report.finish_step("numbering and checking cells");
    if (defect) {
        report.warn(subdivision_warning(*defect));
        return through_subdivision(map, cells->sizes(), method, options, std::move(report));
    }
    if (method == Method::complex) {
        Cellulation all;
        all.complex = cellular_complex(map, *cells, options.execution, &all.hidden_faces);
        all.names = dart_names(cells);
        report.finish_step("boundary operator");
        return through_complex(std::move(all), options, std::move(report));
    }
    const InputCell same = [&](int k, Dart dart) { return Term{cells->number(k, dart), cells->sign(k, dart)}; };
    return through_removal(map, *cells, {cells->sizes(), *dart_names(cells), same}, options, std::move(report));
}

}  // namespace

Homology through_complex(const AnyGMap& map, const HomologyOptions& options) {
    return through_own_cells(map, Method::complex, options);
}

Homology through_gmap(const AnyGMap& map, const HomologyOptions& options) {
    return through_own_cells(map, Method::gmap, options);
}

Homology through_gmap(const Mesh& mesh, const HomologyOptions& options) { return through_built_map(mesh, options); }

Homology through_gmap(const SimplicialComplex& complex, const HomologyOptions& options) {
    return through_built_map(complex, options);
}

Homology through_gmap(const Image& image, const HomologyOptions& options) { return through_built_map(image, options); }

}  // namespace ngmap::detail
