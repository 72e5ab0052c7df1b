#include <algorithm>
#include <functional>

#include "commands.hpp"
#include "console.hpp"
#include "json_object.hpp"
#include "ngmap/base/detail/wording.hpp"
#include "ngmap/io/detail/matrix_writer.hpp"
#include "ngmap/io/detail/safeguards.hpp"
#include "ngmap/io/matrix.hpp"
#include "ngmap/snf/smith.hpp"

namespace ngmap::cli {
namespace {

struct TransformFile {
    const char* ending;
    std::function<IntegerMatrix(const SmithForm&, const Execution&)> matrix;
};

std::vector<TransformFile> transform_files() {
    return {{"S.mtx", [](const SmithForm& form, const Execution& /*execution*/) { return form.diagonal(); }},
            {"U.mtx", &SmithForm::left},
            {"V.mtx", &SmithForm::right},
            {"Uinv.mtx", &SmithForm::left_inverse},
            {"Vinv.mtx", &SmithForm::right_inverse}};
}

/// "out" gives "out.U.mtx", but "out/" and "out_" need no dot.
std::string transform_path(const std::string& prefix, const TransformFile& file) {
    return prefix + (std::string_view("/._-").find(prefix.back()) == std::string_view::npos ? "." : "") + file.ending;
}

/// A new U beside an old V would be wrong without looking so.
void write_transforms(const std::string& prefix, const SmithForm& form, const Execution& execution) {
    std::vector<detail::Output> outputs;
    for (const TransformFile& file : transform_files()) {
        detail::write_matrix(outputs.emplace_back(transform_path(prefix, file)), file.matrix(form, execution));
    }
    detail::Output::commit_together(outputs);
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
    Report report;
    const IntegerMatrix matrix = read_matrix(arguments.matrix, &report);
    warn(arguments.matrix, report);
    if (!prefix.empty()) {
        for (const TransformFile& file : transform_files()) detail::check_can_write(transform_path(prefix, file));
    }
    const SmithForm form(matrix, {.transforms = !prefix.empty(), .execution = arguments.read.execution});
    if (!prefix.empty()) write_transforms(prefix, form, arguments.read.execution);
    print_smith_form(arguments, matrix, form);
}

}  // namespace

int run_snf(const SnfArguments& arguments) {
    return attempt(arguments.matrix, [&] { find_smith_form(arguments); });
}

}  // namespace ngmap::cli
