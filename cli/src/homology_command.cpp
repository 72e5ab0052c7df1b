#include <array>

#include "console.hpp"
#include "homology_text.hpp"
#include "inputs.hpp"
#include "ngmap/base/detail/reporting.hpp"
#include "ngmap/io/detail/output_checks.hpp"
#include "ngmap/io/detail/paths.hpp"
#include "ngmap/io/generators.hpp"

namespace ngmap::cli {
namespace {

/// Refuses what cannot work before the work is done.
void check_usage(const HomologyArguments& arguments) {
    if (arguments.generators.empty()) return;
    if (arguments.inputs.size() > 1) throw UsageError("--generators writes one file, so it takes one input");
    if (!detail::is_generators_format(arguments.generators)) {
        throw UsageError("--generators writes .json, .html, .vtu, .vtk or .obj, not \"" + arguments.generators + "\"");
    }
    detail::check_is_no_input(arguments.generators, std::array{arguments.inputs[0], arguments.question.relative});
}

void run_on(const std::string& name, const HomologyArguments& arguments) {
    const double start = detail::now();
    const Input input = load(name, arguments.read);
    std::vector<Step> steps{{"reading", 0, detail::now() - start}};
    detail::check_can_draw(arguments.generators, input);

    Question question = arguments.question;
    if (arguments.generators.empty() && !question.shorten) question.options.generators = Dimensions::none();
    const Homology result = answer(name, input, question, arguments.read);
    steps.insert(steps.end(), result.report().steps().begin(), result.report().steps().end());

    if (!arguments.generators.empty()) {
        const double before = detail::now();
        Report report;
        write_generators(arguments.generators, input, result, {name, arguments.read.execution}, &report);
        warn(name, report);
        steps.push_back({"writing generators", 0, detail::now() - before});
    }
    if (arguments.generators == "-") return;  // standard output holds the generators alone
    if (!arguments.stats) steps.clear();
    print(arguments.json ? homology_json(name, input, result, steps, detail::now() - start)
                         : homology_text(name, input, result, steps));
}

}  // namespace

int run_homology(const HomologyArguments& arguments) {
    check_usage(arguments);
    return for_each_input(arguments.inputs, !arguments.json, [&](const std::string& name) { run_on(name, arguments); });
}

}  // namespace ngmap::cli
