// The way back from a reduced surface. In a Gmap, an edge or a face is positive on the dart at which a side ends.
#include <algorithm>

#include "ngmap/base/detail/tasks.hpp"
#include "ngmap/chain/detail/group.hpp"
#include "reduced_surface.hpp"

namespace ngmap::detail {
namespace {

bool names_darts(const ReducedSurface& reduced) { return !reduced.surface.darts.empty(); }

Chain lift_vertices(const ReducedSurface& reduced, const SparseVector& cycle) {
    Chain chain{0};
    for (const Term& term : cycle) {
        const Index vertex = reduced.core_vertices[reduced.core.roots()[term.index]];
        chain.add({names_darts(reduced) ? reduced.surface.vertex_darts[vertex].index : vertex}, term.value);
    }
    return chain;
}

IndexLists name_steps(const ReducedSurface& reduced, const std::vector<Index>& steps) {
    const std::size_t width = names_darts(reduced) ? 1 : 2;
    Buffer<Index> names(width * steps.size());
    for (std::size_t i = 0; i < steps.size(); ++i) {
        const Index edge = steps[i] / 2;
        const Index against = steps[i] % 2;
        if (width == 1) {
            names[i] = reduced.surface.darts[2 * reduced.core_sides[edge] + 1 - against];
        } else {
            names[2 * i + against] = reduced.core_vertices[reduced.core.edges()[edge].from];
            names[2 * i + 1 - against] = reduced.core_vertices[reduced.core.edges()[edge].to];
        }
    }
    return IndexLists::of_width(width, std::move(names));
}

/// One loop comes back as a walk, in order. In a sum of loops, shared edges add up or cancel.
Chain lift_loops(const ReducedSurface& reduced, const SparseVector& cycle) {
    const Forest& core = reduced.core;
    if (cycle.size() == 1) {
        const std::vector<Index> steps = core.cycle(core.loops()[cycle[0].index]);
        return {1, name_steps(reduced, steps), std::vector(steps.size(), cycle[0].value)};
    }
    std::vector<Index> steps;
    std::vector<Integer> coefficients;
    for (const Term& term : core.cycle(cycle)) {
        steps.push_back(2 * term.index + (term.value < 0 ? 1 : 0));
        coefficients.push_back(abs(term.value));
    }
    return {1, name_steps(reduced, steps), std::move(coefficients)};
}

/// For each merged face, its parts: twice a face of the input, plus 1 if it is flipped.
IndexLists parts_of_faces(const MergedFaces& merged) {
    UnionFind faces = merged.faces;
    faces.flatten();
    Buffer<Index> number_of(faces.size());
    for (Index i = 0; i < merged.roots.size(); ++i) number_of[merged.roots[i]] = i;
    return group(merged.roots.size(), [&](auto put) {
        for (Index face = 0; face < faces.size(); ++face) {
            const UnionFind::Root root = faces.peek(face);
            put(number_of[root.index], 2 * face + (root.flipped ? 1 : 0));
        }
    });
}

Chain lift_faces(const ReducedSurface& reduced, const IndexLists& parts, const SparseVector& cycle) {
    const IndexLists& faces = reduced.surface.map.faces();
    std::size_t size = 0;
    for (const Term& term : cycle) size += parts[term.index].size();
    Chain chain{2};
    chain.coefficients.reserve(size);
    chain.cells.reserve_indices(size * (names_darts(reduced) ? 1 : faces.width()));
    for (const Term& term : cycle) {
        const Integer values[] = {term.value, -term.value};
        for (const Index part : parts[term.index]) {
            if (names_darts(reduced))
                chain.add({reduced.surface.darts[2 * faces.start(part / 2) + 1]}, values[part % 2]);
            else chain.add(faces[part / 2], values[part % 2]);
        }
    }
    return chain;
}

}  // namespace

std::vector<Chain> ReducedSurface::lift(int dimension, std::span<const SparseVector> cycles,
                                        const Execution& execution) const {
    const IndexLists parts = dimension == 2 ? parts_of_faces(merged) : IndexLists();
    std::vector<Chain> chains(cycles.size());
    run_blocks(execution, "carrying generators back", cycles.size(), cycles.size() / 256 + 1, [&](Block block) {
        for (std::size_t i = block.begin; i < block.end; ++i) {
            if (dimension == 0) chains[i] = lift_vertices(*this, cycles[i]);
            else if (dimension == 1) chains[i] = lift_loops(*this, cycles[i]);
            else chains[i] = lift_faces(*this, parts, cycles[i]);
        }
    });
    return chains;
}

}  // namespace ngmap::detail
