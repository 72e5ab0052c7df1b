#include "ngmap/io/generators.hpp"

#include "mesh/cell_notes.hpp"
#include "ngmap/base/detail/reporting.hpp"
#include "ngmap/base/detail/wording.hpp"
#include "ngmap/base/error.hpp"
#include "ngmap/homology/result.hpp"
#include "ngmap/io/chains.hpp"
#include "ngmap/io/detail/labels.hpp"
#include "ngmap/io/detail/output_checks.hpp"
#include "ngmap/io/detail/paths.hpp"
#include "ngmap/io/write.hpp"
#include "page.hpp"
#include "sketch.hpp"

namespace ngmap {
namespace detail {
namespace {

bool is_json_name(const std::string& path) {
    const std::string extension = extension_of(path);
    return extension.empty() || extension == "json";
}

/// A generator's cells are drawn in its own dimension, so the notes come in the order that `write_mesh` wants.
void write_as_mesh(const std::string& path, const Input& input, const Homology& homology, int highest,
                   const Execution& execution) {
    const std::unique_ptr<Sketch> sketch = Sketch::of(input);
    const bool has_fields = extension_of(path) != "obj";
    CellNotes notes;
    if (has_fields) notes.fields = {{"dimension", {}}, {"number", {}}, {"order", {}}, {"coefficient", {}}};
    for (int k = 0; k <= highest; ++k) {
        if (!homology.has_generators(k)) continue;
        std::int64_t number = 0;
        for (const Generator& generator : homology.generators(k)) {
            const std::string order = generator.order == 0 ? "" : "_order_" + generator.order.to_string();
            notes.group_names.push_back(std::string("H").append(std::to_string(k)) + "_" + std::to_string(number) +
                                        order);
            for (std::size_t i = 0; i < generator.size(); ++i) {
                const Integer& coefficient = generator.coefficients[i];
                const bool reversed = coefficient < 0 && (k == 1 || k == 2);
                const std::size_t before = sketch->cells(k).size();
                sketch->add_cell(k, generator.cells[i], reversed);
                const std::size_t drawn = sketch->cells(k).size() - before;
                notes.group_of_cell.insert(notes.group_of_cell.end(), drawn, notes.group_names.size() - 1);
                if (!has_fields) continue;
                const std::int64_t values[] = {k, number, generator.order.to_int64(),
                                               (reversed ? -coefficient : coefficient).to_int64()};
                for (int f = 0; f < 4; ++f)
                    notes.fields[f].values.insert(notes.fields[f].values.end(), drawn, values[f]);
            }
            ++number;
        }
    }
    write_mesh(path, std::move(*sketch).release(), notes, execution);
}

void warn_of_undrawn(const std::string& path, const Homology& homology, int highest, Report& report) {
    std::size_t undrawn = 0;
    for (int k = highest + 1; k <= homology.dimension(); ++k) {
        if (homology.has_generators(k)) undrawn += homology.generators(k).size();
    }
    if (undrawn == 0) return;
    report.warn(path + " does not show " + count_of(undrawn, "generator") + " of a dimension above " +
                std::to_string(highest) + "; .json holds every dimension");
}

}  // namespace

bool is_generators_format(const std::string& path) {
    const std::string extension = extension_of(path);
    return is_json_name(path) || extension == "vtk" || extension == "vtu" || extension == "obj" || extension == "html";
}

void check_can_draw(const std::string& path, const Input& input) {
    const auto* mesh = std::get_if<Mesh>(&input);
    const auto* map = std::get_if<AnyGMap>(&input);
    const bool has_points = std::holds_alternative<Image>(input) || (mesh != nullptr && !mesh->points().empty()) ||
                            (map != nullptr && map->has_points());
    if (has_points || is_json_name(path)) return;
    throw OutputError(path + ": the input has no coordinates to draw its generators with; .json needs none");
}

}  // namespace detail

void write_generators(const std::string& path, const Input& input, const Homology& homology,
                      const GeneratorsWriteOptions& options, Report* report) {
    const auto& [title, execution] = options;
    if (!detail::is_generators_format(path))
        throw OutputError(path + ": generators go to .json, .html, .vtu, .vtk or .obj");
    detail::check_can_draw(path, input);
    if (detail::is_json_name(path)) {
        return write_generators_json(path, homology, detail::labels_of(input), execution);
    }
    const std::string extension = detail::extension_of(path);
    const int highest = extension.starts_with("vt") ? 3 : 2;
    if (extension == "html") detail::write_page(path, input, homology, title, execution);
    else detail::write_as_mesh(path, input, homology, highest, execution);
    detail::warn_of_undrawn(path, homology, highest, detail::Heard(report));
}

}  // namespace ngmap
