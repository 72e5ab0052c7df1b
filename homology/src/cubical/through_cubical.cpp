// Method::cubical. With no periodic axis the complex lies in R^n, so H_0 and H_(n-1) come from labelling the two
// phases. Up to 3D the Euler number then gives the rest, as there is no torsion. Everything else goes through the
// Morse complex and the algebra.
#include "ngmap/base/detail/tasks.hpp"
#include "ngmap/chain/detail/reduced.hpp"
#include "ngmap/reduction/contraction.hpp"
#include "ngmap/reduction/detail/cubical.hpp"
#include "routes.hpp"

namespace ngmap::detail {
namespace {

using Phase = Regions::Phase;

bool is_labelled(const CellGrid& grid, int k) {
    return !grid.has_periodic_axis() && (k == 0 || k == grid.dimension() - 1);
}

/// Sets H_0 or H_(n-1), with its generators if they are wanted.
void label_group(const CellGrid& grid, int k, const HomologyOptions& options, HomologyData& data) {
    const Regions regions(grid, k == 0 ? Phase::foreground : Phase::background, options.execution);
    Group& group = data.groups[k];
    group.betti = k == 0 ? regions.count() : regions.count() - 1;
    if (options.generators.contains(k)) {
        const Integer minus_one = Integer(options.coefficients) - 1;
        group.generators.emplace().reserve(group.betti);
        for (Chain& cycle : k == 0 ? regions.first_vertices() : regions.walls(options.execution)) {
            std::replace(cycle.coefficients.begin(), cycle.coefficients.end(), Integer(-1), minus_one);
            group.generators->push_back({std::move(cycle)});
        }
    }
    data.report.finish_step(k == 0 ? "labelling components" : "labelling cavities");
}

void solve_directly(const CellGrid& grid, const HomologyOptions& options, HomologyData& data) {
    const int n = grid.dimension();
    data.groups.resize(n + 1);
    if (options.generators.contains(n)) data.groups[n].generators.emplace();
    label_group(grid, 0, options, data);
    if (n == 3 || (n == 2 && options.generators.contains(1))) label_group(grid, n - 1, options, data);
    if (n < 2) return;
    std::size_t euler = 0;  // modulo 2^64
    for (int k = 0; k <= n; ++k) euler += k % 2 == 0 ? data.cells[k] : -data.cells[k];
    data.groups[1].betti = data.groups[0].betti + data.groups[2].betti - euler;
}

/// The groups, and the generators that neither labelling nor `reduce_to_loops` gives.
HomologyData solve_morse_complex(const CellGrid& grid, const MorseCells& critical, const Contraction& contraction,
                                 HomologyOptions options, HomologyData data) {
    std::vector<int> lifted;
    for (int k = 0; k <= grid.dimension(); ++k) {
        if (options.generators.contains(k) && k != 1 && !is_labelled(grid, k)) lifted.push_back(k);
    }
    options.generators = Dimensions(lifted);
    const auto lift = [&](int k, std::span<const SparseVector> cycles) {
        std::vector<Chain> chains(cycles.size());
        run_tasks(options.execution, "carrying generators back", cycles.size(),
                  [&](std::size_t i, unsigned) { chains[i] = critical.lift(k, contraction.lift(k, cycles[i])); });
        return chains;
    };
    const auto descent = [&](int k) { return descent_of(contraction, k); };
    HomologyData solved =
        solve({data.cells, contraction.reduced(), lift, descent}, Method::cubical, options, std::move(data.report))
            .release();
    solved.options = data.options;
    return solved;
}

void solve_by_matching(const CellGrid& grid, const HomologyOptions& options, HomologyData& data) {
    const MorseCells critical(grid, options.execution);
    ChainComplex complex = critical.complex(options.execution);
    std::size_t matched = 0;
    for (int k = 0; k <= grid.dimension(); ++k) matched += data.cells[k] - complex.size(k);
    data.report.finish_step("matching cells", matched);
    const Contraction contraction(std::move(complex), options.execution);
    data = solve_morse_complex(grid, critical, contraction, options, std::move(data));

    for (int k = 0; k <= grid.dimension(); ++k) {
        if (!options.generators.contains(k)) continue;
        if (is_labelled(grid, k)) {
            label_group(grid, k, options, data);
        } else if (k == 1) {
            HomologyOptions only_loops = options;
            only_loops.generators = {1};
            const Reduced loops = reduce_to_loops(critical, contraction.original(), options.execution);
            data.groups[1] = std::move(solve(loops, Method::cubical, only_loops, {}).release().groups[1]);
            data.report.finish_step("closing loops");
        }
    }
}

}  // namespace

Homology through_cubical(const Image& image, const HomologyOptions& options) {
    HomologyData data = start_result(Method::cubical, options, {});
    const CellGrid grid(image, options.execution);
    data.cells = grid.count_cells(options.execution);
    data.report.finish_step("counting cells");
    const int n = grid.dimension();
    const bool direct = !grid.has_periodic_axis() && (n < 3 || (n == 3 && !options.generators.contains(1)));
    if (direct) solve_directly(grid, options, data);
    else solve_by_matching(grid, options, data);
    return Homology(std::move(data));
}

}  // namespace ngmap::detail
