#include "commands.hpp"
#include "console.hpp"
#include "inputs.hpp"
#include "ngmap/io/detail/output_checks.hpp"
#include "ngmap/io/detail/safeguards.hpp"
#include "ngmap/io/write.hpp"
#include "values.hpp"

namespace ngmap::cli {

int run_convert(const ConvertArguments& arguments) {
    check_as_usage([&] { detail::check_is_writable_format(arguments.output); });
    return attempt(arguments.input, [&] {
        const Input input = load(arguments.input, arguments.read);
        detail::check_can_write(arguments.output);
        Report report;
        write(arguments.output, input, arguments.read.execution, &report);
        warn(arguments.input, report);
    });
}

}  // namespace ngmap::cli
