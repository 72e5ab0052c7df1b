// Picks a route for each kind of input.
#include "ngmap/homology/homology.hpp"

#include "ngmap/base/error.hpp"
#include "ngmap/chain/cellulate.hpp"
#include "ngmap/chain/detail/reduced.hpp"
#include "ngmap/chain/image.hpp"
#include "ngmap/gmap/cellulate.hpp"
#include "ngmap/gmap/traversal.hpp"
#include "ngmap/parallel/detail/surface_reduction.hpp"
#include "routes.hpp"

namespace ngmap {
namespace {

/// The method that the options ask for, with `fastest` for Method::automatic.
Method chosen_method(const HomologyOptions& options, Method fastest) {
    if (detail::needs_complex(options)) return Method::complex;
    return options.method == Method::automatic ? fastest : options.method;
}

template <class Input>
Homology through_all_cells(const Input& input, const HomologyOptions& options) {
    Report report;
    Cellulation cellulation = cellulate(input, options.execution, &report);
    report.finish_step("numbering cells");
    return detail::through_complex(std::move(cellulation), options, std::move(report));
}

Homology through_surface(const Mesh& mesh, const HomologyOptions& options) {
    if (mesh.dimension() > 2) detail::refuse_method(Method::surface, "a dimension above 2");
    Report report;
    const detail::Reduced reduced = detail::reduce_surface(mesh, options.execution, report);
    return detail::solve(reduced, Method::surface, options, std::move(report));
}

Mesh as_surface(const SimplicialComplex& complex) {
    IndexLists cells[3];
    std::vector<Index> facet;
    for (const IndexLists::List listed : complex.facets) {
        facet.assign(listed.begin(), listed.end());
        std::sort(facet.begin(), facet.end());
        facet.erase(std::unique(facet.begin(), facet.end()), facet.end());
        if (facet.size() > 3) detail::refuse_method(Method::surface, "a dimension above 2");
        if (!facet.empty()) cells[facet.size() - 1].push_back(facet);
    }
    Mesh mesh;
    for (int k = 0; k < 3; ++k) mesh.set_cells(k, std::move(cells[k]));
    return mesh;
}

/// Where the subdivision stood in for the map, its simplices were counted.
Homology with_own_cells(Homology homology, const AnyGMap& map) {
    detail::HomologyData data = std::move(homology).release();
    data.cells = count_cells(map);
    return Homology(std::move(data));
}

Homology with_crack_warning(Homology homology, const Mesh& mesh, const Execution& execution) {
    detail::HomologyData data = std::move(homology).release();
    detail::warn_of_cracks(mesh, execution, data.report);
    return Homology(std::move(data));
}

}  // namespace

Homology homology(const AnyGMap& map, const HomologyOptions& options) {
    const Method method = chosen_method(options, Method::surface);
    if (method == Method::complex) return with_own_cells(through_all_cells(map, options), map);
    if (method == Method::cubical) detail::refuse_method(method, "a Gmap");
    if (method == Method::surface) {
        Report report;
        const std::optional<detail::Reduced> reduced = detail::reduce_surface(map, options.execution, report);
        if (reduced) return detail::solve(*reduced, method, options, std::move(report));
        if (options.method == method) detail::refuse_method(method, "a Gmap that is not a surface made of polygons");
    }
    return detail::through_gmap(map, options);
}

Homology homology(const Mesh& mesh, const HomologyOptions& options) {
    const Method method = chosen_method(options, mesh.dimension() <= 2 ? Method::surface : Method::complex);
    if (method == Method::surface) return through_surface(mesh, options);
    if (method == Method::cubical) detail::refuse_method(method, "a mesh");
    Homology result = method == Method::gmap ? detail::through_gmap(mesh, options) : through_all_cells(mesh, options);
    return with_crack_warning(std::move(result), mesh, options.execution);
}

Homology homology(const SimplicialComplex& complex, const HomologyOptions& options) {
    const Method method = chosen_method(options, Method::complex);
    if (method == Method::complex) return detail::through_complex(complex, options);
    if (method == Method::gmap) return detail::through_gmap(complex, options);
    if (method == Method::surface) return through_surface(as_surface(complex), options);
    detail::refuse_method(method, "a facet list");
}

Homology homology(const Image& image, const HomologyOptions& options) {
    const Method method = chosen_method(options, Method::cubical);
    if (method == Method::cubical) return detail::through_cubical(image, options);
    if (method == Method::gmap) return detail::through_gmap(image, options);
    if (method == Method::surface) detail::refuse_method(method, "an image");
    Report report;
    Cellulation cellulation = cellulate(image);
    report.finish_step("numbering cells");
    return detail::through_complex(std::move(cellulation), options, std::move(report));
}

Homology homology(const ChainComplex& complex, const HomologyOptions& options) {
    const Method method = chosen_method(options, Method::complex);
    if (method != Method::complex) detail::refuse_method(method, "boundary matrices");
    return detail::through_complex(cellulate(complex), options, {});
}

}  // namespace ngmap
