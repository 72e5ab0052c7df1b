#include "homology_text.hpp"

#include <algorithm>
#include <cmath>
#include <cstdio>

#include "console.hpp"
#include "inputs.hpp"
#include "json_object.hpp"
#include "ngmap/base/detail/wording.hpp"

namespace ngmap::cli {
namespace {

using detail::count_of;

constexpr std::size_t widest_aligned_group = 40;

std::string formatted(const char* format, double number) {
    char text[64];
    std::snprintf(text, sizeof text, format, number);
    return text;
}

std::string padded(std::string text, std::size_t width) {
    text.resize(std::max(width, text.size()), ' ');
    return text;
}

bool is_relative(const Homology& homology) {
    return !std::holds_alternative<std::monostate>(homology.options().relative);
}

/// What was asked for, unless it is plain integer homology.
std::string variant_line(const Homology& homology) {
    const HomologyOptions& options = homology.options();
    std::string line = options.cohomology ? "cohomology" : "homology";
    if (std::holds_alternative<Boundary>(options.relative)) line += " relative to the boundary";
    if (std::holds_alternative<Subcomplex>(options.relative)) line += " relative to the subcomplex";
    if (options.coefficients != 0) line += " modulo " + std::to_string(options.coefficients);
    return line == "homology" ? "" : line + "\n";
}

std::string meaning(const Input& input, const Homology& homology, int k) {
    const bool is_picture = std::holds_alternative<Image>(input) && homology.dimension() == 2;
    const char* names[] = {"component", is_picture ? "hole" : "tunnel", "void"};
    const std::string hole = k < 3 ? names[k] : std::to_string(k) + "-dimensional hole";
    std::string words = homology.betti(k) == 0 ? "no " + hole + "s" : count_of(homology.betti(k), hole);
    if (const std::size_t twisted = homology.torsion(k).size(); twisted > 0) {
        words += ", and " +
                 count_of(twisted, k == 1 ? "loop that bounds" : "cycle that bounds",
                          k == 1 ? "loops that bound" : "cycles that bound") +
                 " only when repeated";
    }
    return words;
}

std::string group_lines(const Input& input, const Homology& homology) {
    const HomologyOptions& options = homology.options();
    const bool has_meaning = !options.cohomology && options.coefficients == 0 && !is_relative(homology);
    std::size_t width = 0;
    for (int k = 0; k <= homology.dimension(); ++k) width = std::max(width, homology.to_string(k).size());
    std::string lines;
    for (int k = 0; k <= homology.dimension(); ++k) {
        std::string group = homology.to_string(k);
        if (has_meaning)
            group = padded(group, std::min(width, widest_aligned_group)) + "    " + meaning(input, homology, k);
        lines += (options.cohomology ? "H^" : "H") + std::to_string(k) + " = " + group + "\n";
    }
    return lines;
}

/// Empty unless the generators were shortened.
std::vector<double> lengths_of(const Homology& homology, int k) {
    std::vector<double> lengths;
    if (!homology.has_generators(k)) return lengths;
    for (const Generator& generator : homology.generators(k)) {
        if (generator.length) lengths.push_back(*generator.length);
    }
    return lengths;
}

std::string length_lines(const Homology& homology) {
    std::string lines;
    for (int k = 1; k <= homology.dimension(); ++k) {
        std::vector<double> lengths = lengths_of(homology, k);
        if (lengths.empty()) continue;
        std::sort(lengths.begin(), lengths.end());
        lines += "generators of H" + std::to_string(k) + ": shortest " + formatted("%.6g", lengths.front()) +
                 ", median " + formatted("%.6g", lengths[lengths.size() / 2]) + ", longest " +
                 formatted("%.6g", lengths.back()) + "\n";
    }
    return lines;
}

std::string step_lines(const Homology& homology, const std::vector<Step>& steps) {
    if (steps.empty()) return "";
    std::size_t width = 0;
    for (const Step& step : steps) width = std::max(width, step.name.size());
    std::string lines = "method: " + std::string(to_string(homology.method())) + "\n";
    for (const Step& step : steps) {
        lines += "  " + padded(step.name, width) + formatted("%10.1f ms", 1000 * step.seconds);
        lines += step.removed > 0 ? "   " + detail::with_commas(step.removed) + " removed\n" : "\n";
    }
    if (const auto& left = homology.reduced_cells())
        lines += "left for the algebra: " + cell_counts(*left) + " cells\n";
    return lines;
}

double to_microseconds(double seconds) { return std::round(seconds * 1e6) / 1e6; }

}  // namespace

std::string homology_text(const std::string& name, const Input& input, const Homology& homology,
                          const std::vector<Step>& steps) {
    return heading(name, input, homology.cells()) + variant_line(homology) + group_lines(input, homology) +
           length_lines(homology) + step_lines(homology, steps);
}

std::string homology_json(const std::string& name, const Input& input, const Homology& homology, bool is_shortened,
                          const std::vector<Step>& steps, double seconds) {
    std::vector<std::vector<Integer>> torsion;
    std::vector<std::optional<std::vector<double>>> lengths;
    for (int k = 0; k <= homology.dimension(); ++k) {
        torsion.push_back(homology.torsion(k));
        lengths.push_back(homology.has_generators(k) ? std::optional(lengths_of(homology, k)) : std::nullopt);
    }
    JsonObject json;
    json.add("file", name).add("dimension", homology.dimension()).add("cells", homology.cells());
    if (const auto& left = homology.reduced_cells()) json.add("reduced_cells", *left);
    json.add("betti", homology.betti_numbers()).add("torsion", torsion);

    const HomologyOptions& options = homology.options();
    if (options.coefficients != 0) json.add("coefficients", options.coefficients);
    if (options.cohomology) json.add("cohomology", true);
    if (is_relative(homology))
        json.add("relative", std::holds_alternative<Boundary>(options.relative) ? "boundary" : "subcomplex");
    if (const auto* image = std::get_if<Image>(&input)) json.add("rule", image->rule());
    if (is_shortened) json.add("lengths", lengths);

    json.add("method", to_string(homology.method())).add("seconds", to_microseconds(seconds));
    std::vector<JsonObject> timed(steps.size());
    for (std::size_t i = 0; i < steps.size(); ++i) {
        timed[i]
            .add("name", steps[i].name)
            .add("removed", steps[i].removed)
            .add("seconds", to_microseconds(steps[i].seconds));
    }
    if (!steps.empty()) json.add("steps", timed);
    return json.line();
}

}  // namespace ngmap::cli
