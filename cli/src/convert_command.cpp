#include "commands.hpp"
#include "console.hpp"
#include "inputs.hpp"
#include "ngmap/io/detail/output_checks.hpp"
#include "ngmap/io/detail/paths.hpp"
#include "ngmap/io/write.hpp"

namespace ngmap::cli {

int run_convert(const ConvertArguments& arguments) {
    return attempt(arguments.input, [&] {
        detail::check_is_writable_format(arguments.output);
        detail::check_is_no_input(arguments.output, {&arguments.input, 1});
        Report report;
        write(arguments.output, load(arguments.input, arguments.read), arguments.read.execution, &report);
        warn(arguments.input, report);
    });
}

}  // namespace ngmap::cli
