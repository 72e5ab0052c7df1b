#include <algorithm>
#include <numeric>

#include "ngmap/base/detail/tasks.hpp"
#include "ngmap/base/error.hpp"
#include "ngmap/chain/detail/reduced.hpp"
#include "ngmap/homology/detail/modulo.hpp"
#include "ngmap/reduction/contraction.hpp"
#include "ngmap/snf/smith_agoston.hpp"
#include "routes.hpp"
#include "tails.hpp"

namespace ngmap::detail {
namespace {

std::size_t total(const std::vector<std::size_t>& counts) {
    return std::accumulate(counts.begin(), counts.end(), std::size_t{0});
}

std::vector<Generator> lift_generators(const Reduced& reduced, const SmithAgostonForm& form, int k,
                                       const HomologyOptions& options) {
    std::vector<SparseVector> cycles = form.generators(k, options.execution);
    if (cycles.empty()) return {};
    if (const std::optional<Descent> descent = reduced.descent ? reduced.descent(k) : std::nullopt) {
        cancel_tails(std::span(cycles).first(form.betti(k)), *descent, total(reduced.cells), options.execution);
    }
    std::vector<Generator> generators;
    generators.reserve(cycles.size());
    for (Chain& chain : reduced.lift(k, cycles)) {
        if (options.coefficients != 0) reduce_modulo(chain, options.coefficients);
        const std::size_t i = generators.size();
        generators.push_back({std::move(chain), i < form.betti(k) ? 0 : form.torsion(k)[i - form.betti(k)]});
    }
    return generators;
}

/// Where `outer` has a descent, the contraction's own is short: a surface's loops have no boundary.
Descent descent_through(const Contraction& contraction, const Reduced& outer, int k) {
    const std::optional<Descent> rest = outer.descent ? outer.descent(k) : std::nullopt;
    if (!rest) return descent_of(contraction, k);
    const auto start = [&contraction, k, go_on = rest->start](const SparseVector& cycle) {
        return go_on(contraction.lift(k, cycle));
    };
    return {start, rest->step};
}

}  // namespace

Contraction collapse_cells(ChainComplex complex, const Execution& execution, Report& report) {
    Contraction contraction(std::move(complex), execution);
    report.finish_step("collapsing cells",
                       total(contraction.original().sizes()) - total(contraction.reduced().sizes()));
    return contraction;
}

HomologyData start_result(Method method, const HomologyOptions& options, Report report) {
    HomologyData data{.options = options, .report = std::move(report)};
    data.options.method = method;
    data.options.execution.progress = nullptr;
    return data;
}

Homology solve(const Reduced& reduced, Method method, const HomologyOptions& options, Report report) {
    HomologyData data = start_result(method, options, std::move(report));
    data.cells = reduced.cells;
    data.reduced_cells = reduced.complex.sizes();
    data.reduced_cells->resize(data.cells.size());
    const int dimension = static_cast<int>(data.cells.size()) - 1;

    std::vector<int> wanted;
    for (int k = 0; k <= dimension; ++k) {
        if (options.generators.contains(k)) wanted.push_back(k);
    }
    const SmithAgostonForm form(reduced.complex, {options.coefficients, wanted, options.execution});
    for (int k = 0; k <= dimension; ++k) data.groups.push_back({form.betti(k), form.torsion(k)});
    data.report.finish_step("Smith-Agoston form");

    for (const int k : wanted) data.groups[k].generators = lift_generators(reduced, form, k, options);
    if (!wanted.empty()) data.report.finish_step("carrying generators back");
    return Homology(std::move(data));
}

Homology collapse_and_solve(Reduced reduced, Method method, const HomologyOptions& options, Report report) {
    constexpr std::size_t few_entries = 4096;
    std::size_t entries = 0;
    for (int k = 1; k <= reduced.complex.dimension(); ++k) entries += reduced.complex.boundary(k).entries();
    if (entries <= few_entries) return solve(reduced, method, options, std::move(report));

    const Contraction contraction = collapse_cells(std::move(reduced.complex), options.execution, report);
    const auto lift = [&](int k, std::span<const SparseVector> cycles) {
        std::vector<SparseVector> lifted(cycles.size());
        run_blocks(options.execution, "carrying generators back", cycles.size(), 1 + cycles.size() / 1024,
                   [&](const Block& block) {
                       for (std::size_t i = block.begin; i < block.end; ++i) lifted[i] = contraction.lift(k, cycles[i]);
                   });
        return reduced.lift(k, lifted);
    };
    const auto descent = [&](int k) { return descent_through(contraction, reduced, k); };
    return solve({reduced.cells, contraction.reduced(), lift, descent}, method, options, std::move(report));
}

bool needs_complex(const HomologyOptions& options) {
    if (!options.cohomology && std::holds_alternative<std::monostate>(options.relative)) return false;
    if (options.method == Method::automatic || options.method == Method::complex) return true;
    refuse_method(options.method, options.cohomology ? "cohomology" : "relative groups");
}

void refuse_method(Method method, std::string_view input) {
    throw InputError("the method \"" + std::string(to_string(method)) + "\" does not apply to " + std::string(input) +
                     "; \"auto\" picks one that does");
}

}  // namespace ngmap::detail
