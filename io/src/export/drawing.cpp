#include "drawing.hpp"

#include "mesh/cell_notes.hpp"
#include "ngmap/io/detail/paths.hpp"
#include "sketch.hpp"

namespace ngmap::detail {
namespace {

/// "H1_0", or "H1_1_order_2".
std::string group_name(int k, std::size_t number, const Integer& order) {
    const std::string name = std::string("H").append(std::to_string(k)) + "_" + std::to_string(number);
    return order == 0 ? name : name + "_order_" + order.to_string();
}

void draw_with_notes(Sketch& sketch, int k, std::span<const Generator> generators, CellNotes& notes,
                     const Execution& execution) {
    const std::size_t first_group = notes.group_names.size();
    const std::size_t lower_cells = notes.group_of_cell.size();
    for (std::size_t number = 0; number < generators.size(); ++number) {
        notes.group_names.push_back(group_name(k, number, generators[number].order));
    }
    sketch.add_generators(k, generators, execution, [&](std::size_t number, const Integer& coefficient) {
        const std::size_t cells = lower_cells + sketch.cells(k).size();
        notes.group_of_cell.resize(cells, first_group + number);
        if (notes.fields.empty()) return;
        const std::int64_t values[] = {k, static_cast<std::int64_t>(number), generators[number].order.to_int64(),
                                       coefficient.to_int64()};
        for (std::size_t i = 0; i < std::size(values); ++i) notes.fields[i].values.resize(cells, values[i]);
    });
}

}  // namespace

// A generator's cells are drawn in its own dimension, so the notes come in the order that `write_mesh` wants.
void write_drawing(const std::string& path, const Input& input, const Homology& homology, int highest,
                   const Execution& execution) {
    const std::unique_ptr<Sketch> sketch = Sketch::of(input);
    CellNotes notes;
    if (extension_of(path) != "obj") {
        notes.fields = {{"dimension", {}}, {"number", {}}, {"order", {}}, {"coefficient", {}}};
    }
    for (int k = 0; k <= highest; ++k) {
        if (homology.has_generators(k)) draw_with_notes(*sketch, k, homology.generators(k), notes, execution);
    }
    write_mesh(path, std::move(*sketch).release(), notes, execution);
}

}  // namespace ngmap::detail
