#include "ngmap/reduction/simplify.hpp"

#include "gmap/way_back.hpp"
#include "ngmap/gmap/cellulate.hpp"
#include "ngmap/gmap/constructions.hpp"
#include "ngmap/gmap/detail/cellular_complex.hpp"

namespace ngmap {
namespace {

using SharedCells = std::shared_ptr<const SignedCells>;

/// Vertices that became one lie where the first of them lay.
void keep_points(const AnyGMap& input, detail::ReducedMap& reduced, const SignedCells& cells) {
    if (!input.has_points()) return;
    Buffer<double> coordinates;
    for (Index vertex = 0; vertex < cells.size(0); ++vertex) {
        const Index root = reduced.merged.find(0, reduced.origin[cells.first_dart(0, vertex).index]).index;
        const Point point = input.point(reduced.merged.input().first_dart(0, root));
        coordinates.insert(coordinates.end(), point.begin(), point.end());
    }
    Buffer<Index> point_of_dart(reduced.map.size());
    for (Index dart = 0; dart < point_of_dart.size(); ++dart) point_of_dart[dart] = cells.number(0, Dart(dart));
    reduced.map.set_points(std::move(point_of_dart), Points(3, std::move(coordinates)));
}

/// For a map without a defect, whose cells have these names.
Simplified<AnyGMap> simplify_cells(const AnyGMap& map, const SignedCells& cells, std::shared_ptr<const CellNames> names,
                                   const SimplifyOptions& options, Report report) {
    const Execution& execution = options.execution;
    const auto operations = options.minimal ? detail::Operations::removal_and_contraction : detail::Operations::removal;
    detail::ReducedMap reduced = detail::reduce_map(map, cells, operations, execution, report);
    const SharedCells left = std::make_shared<SignedCells>(reduced.map, execution);
    keep_points(map, reduced, *left);

    MapContraction contraction;
    if (options.contraction) {
        contraction = MapContraction(std::make_shared<detail::WayBack>(
            detail::WayBack{Contraction(detail::cellular_complex(map, cells, execution), reduced.pairs, execution),
                            std::move(names), detail::survivor_names(reduced, left)}));
        report.finish_step("recording the contraction");
    }
    return {std::move(reduced.map), std::move(reduced.origin), std::move(contraction), cells.sizes(),
            left->sizes(),          std::move(report)};
}

/// The cells of a subdivision are simplices with a different kind of vertex at each corner, so it has no defect.
Simplified<AnyGMap> simplify_subdivision(const AnyGMap& map, const SimplifyOptions& options, Report report) {
    const AnyGMap subdivision = barycentric_subdivision(map);
    const SharedCells cells = std::make_shared<SignedCells>(subdivision, options.execution);
    report.finish_step("subdividing");
    Simplified<AnyGMap> result =
        simplify_cells(subdivision, *cells, detail::subdivision_names(map, cells), options, std::move(report));
    const detail::SubdivisionDarts darts(map);
    for (Dart& dart : result.origin) dart = darts.origin(dart);
    return result;
}

}  // namespace

Simplified<AnyGMap> simplify(const AnyGMap& map, const SimplifyOptions& options) {
    Report report;
    const SharedCells cells = std::make_shared<SignedCells>(map, options.execution);
    const std::optional<CellDefect> defect = detail::find_cell_defect(map, *cells, options.execution);
    report.finish_step("numbering and checking cells");
    if (!defect) return simplify_cells(map, *cells, detail::dart_names(cells), options, std::move(report));

    report.warn(detail::subdivision_warning(*defect));
    Simplified<AnyGMap> result = simplify_subdivision(map, options, std::move(report));
    result.cells = cells->sizes();
    return result;
}

}  // namespace ngmap
