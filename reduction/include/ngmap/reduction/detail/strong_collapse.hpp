// Strong collapses (Barmak and Minian), which work on the facets alone and never list their faces.
#pragma once

#include "ngmap/base/execution.hpp"
#include "ngmap/chain/index_lists.hpp"

namespace ngmap::detail {

/// Deletes each vertex all of whose facets share another vertex, until there is none. What is left is a subcomplex
/// and a deformation retract, so its generators are generators of the whole. Returns its facets.
IndexLists strong_core(const IndexLists& facets, const Execution& execution);

}  // namespace ngmap::detail
