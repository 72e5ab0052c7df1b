// ngmap snf
#include <algorithm>
#include <array>

#include "commands.hpp"
#include "console.hpp"
#include "json_object.hpp"
#include "ngmap/base/detail/wording.hpp"
#include "ngmap/io/detail/paths.hpp"
#include "ngmap/io/matrix.hpp"
#include "ngmap/snf/smith.hpp"

namespace ngmap::cli {
namespace {

struct TransformFile {
    const char* ending;
    IntegerMatrix (SmithForm::*matrix)(const Execution&) const;
};
constexpr std::array transform_files{
    TransformFile{"U.mtx", &SmithForm::left}, TransformFile{"V.mtx", &SmithForm::right},
    TransformFile{"Uinv.mtx", &SmithForm::left_inverse}, TransformFile{"Vinv.mtx", &SmithForm::right_inverse}};
constexpr const char* diagonal_ending = "S.mtx";

/// "out" gives "out.U.mtx", but "out/" and "out_" need no dot.
std::string transform_path(const std::string& prefix, const char* ending) {
    return prefix + (std::string_view("/._-").find(prefix.back()) == std::string_view::npos ? "." : "") + ending;
}

/// "1 (22 times), 2, 66 (2 times)".
std::string factors_in_runs(const std::vector<Integer>& factors) {
    std::string text;
    for (auto run = factors.begin(); run != factors.end();) {
        const auto end = std::upper_bound(run, factors.end(), *run);
        text.append(text.empty() ? "" : ", ").append(run->to_string());
        if (end - run > 1) text.append(" (").append(detail::count_of(end - run, "time")).append(")");
        run = end;
    }
    return text.empty() ? "none" : text;
}

void print_smith_form(const SnfArguments& arguments, const IntegerMatrix& matrix, const SmithForm& form) {
    if (arguments.json) {
        print(JsonObject()
                  .add("file", arguments.matrix)
                  .add("rows", matrix.rows())
                  .add("columns", matrix.columns())
                  .add("rank", form.rank())
                  .add("invariant_factors", form.invariant_factors())
                  .line());
    } else {
        print(printable(arguments.matrix) + ": " + detail::count_of(matrix.rows(), "row") + ", " +
              detail::count_of(matrix.columns(), "column") + ", rank " + detail::with_commas(form.rank()) +
              "\ninvariant factors: " + factors_in_runs(form.invariant_factors()) + "\n");
    }
}

void find_smith_form(const SnfArguments& arguments) {
    const std::string& prefix = arguments.transforms;
    if (!prefix.empty()) {
        detail::check_is_no_input(transform_path(prefix, diagonal_ending), {&arguments.matrix, 1});
        for (const TransformFile& file : transform_files) {
            detail::check_is_no_input(transform_path(prefix, file.ending), {&arguments.matrix, 1});
        }
    }
    Report report;
    const IntegerMatrix matrix = read_matrix(arguments.matrix, &report);
    warn(arguments.matrix, report);
    const SmithForm form(matrix, {.transforms = !prefix.empty(), .execution = arguments.read.execution});
    if (!prefix.empty()) {
        write_matrix(transform_path(prefix, diagonal_ending), form.diagonal());
        for (const TransformFile& file : transform_files) {
            write_matrix(transform_path(prefix, file.ending), (form.*file.matrix)(arguments.read.execution));
        }
    }
    print_smith_form(arguments, matrix, form);
}

}  // namespace

int run_snf(const SnfArguments& arguments) {
    return attempt(arguments.matrix, [&] { find_smith_form(arguments); });
}

}  // namespace ngmap::cli
