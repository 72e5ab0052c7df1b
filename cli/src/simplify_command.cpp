#include <type_traits>

#include "console.hpp"
#include "inputs.hpp"
#include "json_object.hpp"
#include "ngmap/gmap/to_gmap.hpp"
#include "ngmap/io/detail/output_checks.hpp"
#include "ngmap/io/detail/safeguards.hpp"
#include "ngmap/io/write.hpp"
#include "ngmap/reduction/simplify.hpp"
#include "values.hpp"

namespace ngmap::cli {
namespace {

AnyGMap load_as_gmap(const SimplifyArguments& arguments) {
    Report report;
    const auto convert = [&]<class Kind>(Kind&& input) -> AnyGMap {
        if constexpr (std::is_same_v<Kind, AnyGMap>) return std::forward<Kind>(input);
        else return to_gmap(input, arguments.read.execution, &report);
    };
    Input input = load(arguments.input, arguments.read);
    if (!arguments.output.empty()) detail::check_can_write(arguments.output);
    AnyGMap map = std::visit(convert, std::move(input));
    warn(arguments.input, report);
    return map;
}

void simplify_input(const SimplifyArguments& arguments) {
    const Execution& execution = arguments.read.execution;
    Simplified<AnyGMap> result =
        simplify(load_as_gmap(arguments), {.minimal = arguments.minimal, .contraction = false, .execution = execution});
    warn(arguments.input, result.report);
    if (!arguments.output.empty()) {
        Report report;
        write(arguments.output, std::move(result.map), execution, &report);
        warn(arguments.output, report);
    }
    if (arguments.json) {
        print(JsonObject()
                  .add("file", arguments.input)
                  .add("cells", result.cells)
                  .add("reduced_cells", result.reduced_cells)
                  .line());
    } else {
        print(printable(arguments.input) + ": " + cell_counts(result.cells) + " cells, simplified to " +
              cell_counts(result.reduced_cells) + "\n");
    }
}

}  // namespace

int run_simplify(const SimplifyArguments& arguments) {
    if (!arguments.output.empty()) check_as_usage([&] { detail::check_is_writable_format(arguments.output); });
    return attempt(arguments.input, [&] { simplify_input(arguments); });
}

}  // namespace ngmap::cli
