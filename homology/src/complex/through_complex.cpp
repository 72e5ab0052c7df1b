#include <algorithm>

#include "complex/question.hpp"
#include "ngmap/base/detail/tasks.hpp"
#include "ngmap/chain/detail/reduced.hpp"
#include "ngmap/reduction/contraction.hpp"
#include "routes.hpp"

namespace ngmap::detail {
namespace {

std::vector<Chain> lift_cycles(const Contraction& contraction, const Question& question, int degree,
                               std::span<const SparseVector> cycles, const Execution& execution) {
    std::vector<Chain> chains(cycles.size());
    run_blocks(execution, "carrying generators back", cycles.size(), 1 + cycles.size() / 1024, [&](const Block& block) {
        for (std::size_t i = block.begin; i < block.end; ++i) {
            chains[i] = question.to_chain(degree, contraction.lift(degree, cycles[i]));
        }
    });
    return chains;
}

/// The options for the question's complex.
HomologyOptions plain_options(const HomologyOptions& options, const Question& question) {
    std::vector<int> degrees;
    for (int k = 0; k < static_cast<int>(question.cells().size()); ++k) {
        if (options.generators.contains(k)) degrees.push_back(question.degree(k));
    }
    return {.generators = Dimensions(degrees), .coefficients = options.coefficients, .execution = options.execution};
}

}  // namespace

Homology through_complex(Cellulation cellulation, const HomologyOptions& options, Report report) {
    Question question(std::move(cellulation), options);
    const Contraction contraction = collapse_cells(question.take_complex(), options.execution, report);
    const auto lift = [&](int degree, std::span<const SparseVector> cycles) {
        return lift_cycles(contraction, question, degree, cycles, options.execution);
    };
    const auto descent = [&](int degree) { return descent_of(contraction, degree); };
    const Reduced reduced{question.cells(), contraction.reduced(), lift, descent};
    HomologyData data = solve(reduced, Method::complex, plain_options(options, question), std::move(report)).release();
    data.options = start_result(Method::complex, options, {}).options;
    if (options.cohomology) {
        std::ranges::reverse(data.groups);
        if (data.reduced_cells) std::ranges::reverse(*data.reduced_cells);
    }
    return Homology(std::move(data));
}

}  // namespace ngmap::detail
