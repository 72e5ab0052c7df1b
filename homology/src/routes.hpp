// The routes that `homology` chooses between, and the last steps that they share.
#pragma once

#include "ngmap/chain/cellulation.hpp"
#include "ngmap/chain/detail/reduced.hpp"
#include "ngmap/homology/homology.hpp"
#include "ngmap/reduction/contraction.hpp"

namespace ngmap::detail {

/// Takes a reduced complex to its Smith–Agoston form, and carries the wanted generators back. It heeds the options
/// `generators`, `coefficients` and `execution`.
Homology solve(const Reduced& reduced, Method method, const HomologyOptions& options, Report report);

/// The same after collapses, for a route that can leave a large complex. They are quicker than the algebra's pivots,
/// and their way back is a descent.
Homology collapse_and_solve(Reduced reduced, Method method, const HomologyOptions& options, Report report);

/// Collapses the complex, as a step of the report.
Contraction collapse_cells(ChainComplex complex, const Execution& execution, Report& report);

/// A result with no groups yet, for a route that needs no algebra.
HomologyData start_result(Method method, const HomologyOptions& options, Report report);

/// Whether the options ask for what only the chain complex gives: cohomology, or relative groups.
/// Throws an InputError if they also name another method.
bool needs_complex(const HomologyOptions& options);

/// Throws the InputError for a method that does not apply to `input`, such as "an image".
[[noreturn]] void refuse_method(Method method, std::string_view input);

/// Method::complex, with every option.
Homology through_complex(Cellulation cellulation, const HomologyOptions& options, Report report);
/// The same for a Gmap, whose own cells are counted even where its subdivision stands in.
Homology through_complex(const AnyGMap& map, const HomologyOptions& options);
/// The same, with huge facets collapsed before their faces are listed.
Homology through_complex(const SimplicialComplex& complex, const HomologyOptions& options);

/// Method::gmap. Generators are on the input's own cells. Throws an InputError that names a place where the input
/// is no quasi-manifold.
Homology through_gmap(const AnyGMap& map, const HomologyOptions& options);
Homology through_gmap(const Mesh& mesh, const HomologyOptions& options);
Homology through_gmap(const SimplicialComplex& complex, const HomologyOptions& options);
Homology through_gmap(const Image& image, const HomologyOptions& options);

/// Method::cubical.
Homology through_cubical(const Image& image, const HomologyOptions& options);

}  // namespace ngmap::detail
