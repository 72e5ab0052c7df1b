#include <charconv>

#include "commands.hpp"
#include "console.hpp"
#include "json_object.hpp"
#include "ngmap/arrangement/detail/boolean.hpp"
#include "ngmap/arrangement/selection.hpp"
#include "ngmap/base/detail/wording.hpp"
#include "ngmap/io/arrangement.hpp"
#include "ngmap/io/detail/output_checks.hpp"
#include "ngmap/io/detail/paths.hpp"
#include "ngmap/io/detail/safeguards.hpp"
#include "ngmap/io/generators.hpp"
#include "values.hpp"

namespace ngmap::cli {
namespace {

/// The cells of `--boolean`.
struct Outcome {
    CellChain cells;
    std::vector<std::size_t> sizes;
    double measure = 0;
};

Outcome evaluate_boolean(const Arrangement& arrangement, const std::string& expression) {
    Outcome outcome{arrangement.select(expression)};
    outcome.sizes = Selection(arrangement, outcome.cells).sizes();
    outcome.measure = arrangement.measure(outcome.cells);
    return outcome;
}

void warn_of_open_inputs(const Arrangement& arrangement, const ArrangeArguments& arguments) {
    for (const std::size_t input : detail::inputs_of_boolean(*arguments.boolean, arguments.inputs.size())) {
        if (arrangement.inside(input).terms.empty())
            warn(arguments.inputs[input], "it contains no cell; is it closed?");
    }
}

/// "8 vertices, 12 edges, 6 faces, 1 solid".
std::string cells_in_words(const std::vector<std::size_t>& sizes) {
    std::string text = detail::count_of(sizes[0], "vertex", "vertices");
    for (std::size_t k = 1; k < sizes.size(); ++k) {
        text += ", " + detail::count_of(sizes[k], k == 1 ? "edge" : k == 2 ? "face" : "solid");
    }
    return text;
}

std::string arrangement_text(const Arrangement& arrangement, const ArrangeArguments& arguments,
                             const std::optional<Outcome>& outcome) {
    const bool is_plane = arrangement.dimension() == 2;
    std::string text = is_plane ? "arrangement of the plane: " : "arrangement of space: ";
    text += cells_in_words(arrangement.sizes()) + "\n";
    if (!outcome) return text;
    char digits[32];
    const char* end = std::to_chars(digits, std::end(digits), outcome->measure, std::chars_format::general, 12).ptr;
    return text + printable(*arguments.boolean) + ": " + cells_in_words(outcome->sizes) +
           (is_plane ? ", area " : ", volume ") + std::string(digits, end - digits) + "\n";
}

std::string arrangement_json(const Arrangement& arrangement, const ArrangeArguments& arguments,
                             const std::optional<Outcome>& outcome) {
    JsonObject object;
    object.add("files", arguments.inputs).add("dimension", arrangement.dimension()).add("cells", arrangement.sizes());
    object.add("dangling", arrangement.dangling());
    if (outcome) {
        JsonObject boolean;
        boolean.add("expression", *arguments.boolean).add("cells", outcome->sizes).add("measure", outcome->measure);
        object.add("boolean", boolean);
    }
    return object.line();
}

bool is_web_page(const std::string& path) { return detail::extension_of(path) == "html"; }

void write_page(const Selection& selection, const std::string& title, const ArrangeArguments& arguments) {
    const Execution& execution = arguments.read.execution;
    Mesh mesh = triangulate(selection, execution);
    if (mesh.points().empty()) mesh.set_points({Point{0, 0, 0}});  // even an empty page needs a place to look at
    Report report;
    write_generators(arguments.output, std::move(mesh), homology(selection, {.execution = execution}),
                     {title, execution}, &report);
    warn(arguments.output, report);
}

void write_cells(const Arrangement& arrangement, const ArrangeArguments& arguments,
                 const std::optional<Outcome>& outcome) {
    if (is_web_page(arguments.output)) {
        std::string title = arguments.boolean ? *arguments.boolean + " of" : "The arrangement of";
        for (const std::string& input : arguments.inputs) title.append(" ").append(input);
        return write_page(outcome ? Selection(arrangement, outcome->cells) : Selection(arrangement), title, arguments);
    }
    ArrangementWriteOptions options{.y_down = detail::extension_of(arguments.inputs[0]).starts_with("svg"),
                                    .execution = arguments.read.execution};
    if (outcome) options.cells = outcome->cells;
    Report report;
    write_arrangement(arguments.output, arrangement, options, &report);
    warn(arguments.output, report);
}

void arrange_figures(std::vector<Figure> figures, const std::string& name, const ArrangeArguments& arguments) {
    const Arrangement arrangement =
        arrange(std::exchange(figures, {}),
                {.snap = arguments.snap.value_or(0), .names = arguments.inputs, .execution = arguments.read.execution});
    warn(name, arrangement.report());
    std::optional<Outcome> outcome;
    if (arguments.boolean) {
        warn_of_open_inputs(arrangement, arguments);
        outcome = evaluate_boolean(arrangement, *arguments.boolean);
    }
    print((arguments.json ? arrangement_json : arrangement_text)(arrangement, arguments, outcome));
    if (arguments.output.empty()) return;
    write_cells(arrangement, arguments, outcome);
    if (arrangement.size(0) == 0) warn(arguments.output, "it holds no cells, because the input encloses none");
    else if (outcome && outcome->cells.terms.empty()) warn(arguments.output, "the Boolean result is empty");
}

/// What messages call the inputs together.
std::string joint_name(const std::vector<std::string>& inputs) {
    if (inputs.size() == 1) return inputs[0];
    return inputs[0] + " and " + (inputs.size() == 2 ? inputs[1] : detail::count_of(inputs.size() - 1, "other file"));
}

}  // namespace

int run_arrange(const ArrangeArguments& arguments) {
    const std::string& output = arguments.output;
    check_standard_input(arguments.inputs);
    check_as_usage([&] {
        if (arguments.boolean) detail::inputs_of_boolean(*arguments.boolean, arguments.inputs.size());
        if (!output.empty() && !is_web_page(output)) detail::check_is_arrangement_format(output);
    });

    std::vector<Figure> figures;
    for (const std::string& input : arguments.inputs) {
        attempt(input, [&] {
            Report report;
            figures.push_back(read_figure(input, arguments.read, &report));
            warn(input, report);
        });
    }
    if (figures.size() < arguments.inputs.size()) return exit_failed;
    const std::string name = joint_name(arguments.inputs);
    return attempt(name, [&] {
        if (!output.empty()) detail::check_can_write(output);
        arrange_figures(std::move(figures), name, arguments);
    });
}

}  // namespace ngmap::cli
