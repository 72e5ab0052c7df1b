#include <sys/stat.h>

#include <algorithm>

#include "console.hpp"
#include "homology_text.hpp"
#include "inputs.hpp"
#include "ngmap/base/detail/reporting.hpp"
#include "ngmap/io/detail/output_checks.hpp"
#include "ngmap/io/detail/safeguards.hpp"
#include "ngmap/io/generators.hpp"
#include "values.hpp"

namespace ngmap::cli {
namespace {

bool wants_generators(const HomologyArguments& arguments) {
    return !arguments.generators.empty() || arguments.question.shorten;
}

bool is_stream(const std::string& path) {
    struct stat status {};
    return path == "-" || (stat(path.c_str(), &status) == 0 && !S_ISREG(status.st_mode) && !S_ISDIR(status.st_mode));
}

void check_usage(const HomologyArguments& arguments) {
    std::vector<std::string> files = arguments.inputs;
    files.push_back(arguments.question.relative);
    check_standard_input(files);
    if (arguments.inputs.size() > 1 && is_stream(arguments.question.relative)) {
        throw UsageError("--relative is read anew for each input, so with several it needs a file and not a pipe");
    }
    if (!arguments.generators.empty()) {
        if (arguments.inputs.size() > 1) throw UsageError("--generators writes one file, so it takes one input");
        check_as_usage([&] { detail::check_is_generators_format(arguments.generators); });
    }
    if (!arguments.dimensions.empty() && !wants_generators(arguments)) {
        print_error("warning: --dimensions is ignored: it chooses generators, for --generators or --shorten");
    }
    if (arguments.stats && arguments.generators == "-") {
        print_error("warning: --stats is ignored: standard output holds the generators alone");
    }
}

Homology answer_with_generators(const std::string& name, const Input& input, const HomologyArguments& arguments) {
    Question question = arguments.question;
    const bool are_listed = wants_generators(arguments) && !arguments.dimensions.empty();
    if (!wants_generators(arguments)) question.options.generators = Dimensions::none();
    if (are_listed) question.options.generators = Dimensions(arguments.dimensions);
    Homology result = answer(name, input, question, arguments.read);
    if (are_listed && std::ranges::max(arguments.dimensions) > result.dimension()) {
        warn(name, "--dimensions goes beyond the input's dimension, which is " + std::to_string(result.dimension()));
    }
    return result;
}

Step save_generators(const std::string& name, const Input& input, const Homology& homology,
                     const HomologyArguments& arguments) {
    const double start = detail::now();
    GeneratorsWriteOptions options{name, arguments.read.execution};
    if (arguments.generators == "-") {  // which may be the terminal
        options.execution.progress = nullptr;
        erase_progress();
    }
    Report report;
    write_generators(arguments.generators, input, homology, options, &report);
    warn(name, report);
    return {"writing generators", 0, detail::now() - start};
}

void run_on(const std::string& name, const HomologyArguments& arguments) {
    const double start = detail::now();
    const Input input = load(name, arguments.read);
    std::vector<Step> steps{{"reading", 0, detail::now() - start}};
    if (!arguments.generators.empty()) {
        detail::check_can_draw(arguments.generators, input);
        detail::check_can_write(arguments.generators);
    }

    const Homology result = answer_with_generators(name, input, arguments);
    steps.insert(steps.end(), result.report().steps().begin(), result.report().steps().end());
    if (!arguments.generators.empty()) steps.push_back(save_generators(name, input, result, arguments));
    if (arguments.generators == "-") return;  // standard output holds the generators alone
    if (!arguments.stats) steps.clear();
    print(arguments.json ? homology_json(name, input, result, arguments.question.shorten, steps, detail::now() - start)
                         : homology_text(name, input, result, steps));
}

}  // namespace

int run_homology(const HomologyArguments& arguments) {
    check_usage(arguments);
    return for_each_input(arguments.inputs, !arguments.json, [&](const std::string& name) { run_on(name, arguments); });
}

}  // namespace ngmap::cli
