#include "subcomplex.hpp"

#include <algorithm>
#include <charconv>
#include <map>

#include "console.hpp"
#include "inputs.hpp"
#include "ngmap/chain/cellulate.hpp"
#include "ngmap/chain/detail/quoted_name.hpp"
#include "ngmap/io/chains.hpp"
#include "ngmap/io/detail/labels.hpp"
#include "ngmap/io/detail/paths.hpp"

namespace ngmap::cli {
namespace {

using detail::labels_of;

void add_cell(Subcomplex& subcomplex, int dimension, IndexLists::List cell) {
    while (std::ssize(subcomplex.cells) <= dimension)
        subcomplex.cells.push_back({static_cast<int>(subcomplex.cells.size())});
    subcomplex.cells[dimension].add(cell, 1);
}

/// JSON may hold chains or facets.
bool is_facet_list(const std::string& path) {
    try {
        return std::holds_alternative<SimplicialComplex>(read(path));
    } catch (const InputError&) {
        return false;
    }
}

/// The input's vertex for each label of the part.
std::vector<Index> match_labels(const std::string& path, const SimplicialComplex& part, const Input& input) {
    std::map<std::string_view, Index> known;
    for (const std::string& label : labels_of(input)) known.emplace(label, known.size());
    std::vector<Index> vertices;
    for (const std::string& label : part.labels) {
        Index vertex = no_index;
        const char* end = label.data() + label.size();
        if (known.contains(label)) vertex = known[label];
        else if (!known.empty() || std::from_chars(label.data(), end, vertex).ptr != end) vertex = no_index;
        if (vertex == no_index)
            throw InputError(std::string(path).append(": \"").append(label) + "\" is no vertex of the input");
        vertices.push_back(vertex);
    }
    return vertices;
}

/// On a surface mesh, `highest` is 2, and a longer facet is a polygon.
Subcomplex of_facets(const SimplicialComplex& part, const std::vector<Index>& vertices, std::size_t highest) {
    Subcomplex subcomplex;
    std::vector<Index> cell;
    for (const IndexLists::List facet : part.facets) {
        cell.clear();
        for (const Index vertex : facet) cell.push_back(vertices.empty() ? vertex : vertices[vertex]);
        if (!cell.empty()) add_cell(subcomplex, static_cast<int>(std::min(cell.size() - 1, highest)), cell);
    }
    return subcomplex;
}

/// A part that was saved with its own numbering would name other cells in silence, so its points must agree.
Subcomplex of_mesh(const std::string& path, const Mesh& part, const Mesh& whole) {
    Subcomplex subcomplex;
    for (int k = 0; k <= part.dimension(); ++k) {
        for (const Index vertex : part.cells(k).indices()) {
            if (part.points().empty() || whole.points().empty()) break;
            if (vertex < whole.points().size() && part.points()[vertex] == whole.points()[vertex]) continue;
            throw InputError(path + ": vertex " + std::to_string(vertex) +
                             " is not where the input has it; the two files must number their vertices alike");
        }
        for (const IndexLists::List cell : part.cells(k)) add_cell(subcomplex, k, cell);
    }
    return subcomplex;
}

Subcomplex all_cells(const Cellulation& cells) {
    Subcomplex subcomplex;
    std::vector<Index> name;
    for (int k = 0; k <= cells.complex.dimension(); ++k) {
        for (Index cell = 0; cell < cells.complex.size(k); ++cell) {
            cells.names->name(k, cell, name);
            add_cell(subcomplex, k, name);
        }
    }
    return subcomplex;
}

std::string shape_of(const Image& image) {
    std::string text;
    for (const std::size_t length : image.shape()) text.append(text.empty() ? "" : "x").append(std::to_string(length));
    return text;
}

Subcomplex of_image(const std::string& path, Image part, const Image& whole) {
    if (part.shape() != whole.shape()) {
        throw InputError(path + ": the image has the shape " + shape_of(part) + ", and the input " + shape_of(whole));
    }
    part.set_connectivity(whole.connectivity());
    for (std::size_t axis = 0; axis < whole.axes(); ++axis) part.set_periodic(axis, whole.is_periodic(axis));
    return all_cells(cellulate(part));
}

Subcomplex as_listed(const std::string& path, const Input& input, const Execution& execution) {
    if (detail::extension_of(path) == "json" && !is_facet_list(path)) return {read_chains(path, labels_of(input))};
    const Input part = load(path, {.execution = execution});
    const auto* facets = std::get_if<SimplicialComplex>(&part);
    if (facets != nullptr && (std::holds_alternative<Mesh>(input) || input.index() == part.index())) {
        const auto* mesh = std::get_if<Mesh>(&input);
        return of_facets(*facets, match_labels(path, *facets, input),
                         mesh != nullptr && mesh->dimension() == 2 ? 2 : max_count);
    }
    if (input.index() == part.index()) {
        if (const auto* mesh = std::get_if<Mesh>(&part)) return of_mesh(path, *mesh, std::get<Mesh>(input));
        if (const auto* image = std::get_if<Image>(&part)) return of_image(path, *image, std::get<Image>(input));
    }
    throw InputError(path + ": this kind of file names no cells of the input; list them in the generators' JSON form");
}

/// What the cells become when `whole` is welded. One that shrinks counts as what it spans, as in any mesh.
Subcomplex as_welded(const std::string& path, const Subcomplex& listed, const Mesh& whole, const Execution& execution) {
    std::vector<IndexLists> cells(whole.dimension() + 1);
    std::vector<Index> welded;
    for (const Chain& chain : listed.cells) {
        for (const IndexLists::List cell : chain.cells) {
            const auto is_vertex = [&](Index vertex) { return vertex < whole.vertex_count(); };
            if (chain.dimension > whole.dimension() || !std::ranges::all_of(cell, is_vertex)) {
                throw InputError(path + ": " + detail::quoted_name(cell) + " is no cell of the input");
            }
            welded.clear();
            for (const Index vertex : cell) welded.push_back(whole.representative(vertex));
            cells[chain.dimension].push_back(welded);
        }
    }
    Mesh part;
    for (int k = 0; k <= whole.dimension(); ++k) part.set_cells(k, std::move(cells[k]));
    return all_cells(cellulate(part, execution));
}

}  // namespace

Subcomplex load_subcomplex(const std::string& path, const Input& input, const ReadOptions& options) {
    Subcomplex listed = as_listed(path, input, options.execution);
    const auto* mesh = std::get_if<Mesh>(&input);
    if (mesh == nullptr || !options.weld) return listed;
    return as_welded(path, listed, *mesh, options.execution);
}

}  // namespace ngmap::cli
