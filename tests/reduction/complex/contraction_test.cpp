#include "ngmap/reduction/contraction.hpp"

#include <random>

#include "ngmap/base/error.hpp"
#include "ngmap/chain/cellulate.hpp"
#include "ngmap/reduction/detail/strong_collapse.hpp"
#include "support/catch.hpp"
#include "support/complexes.hpp"
#include "support/oracle.hpp"

using namespace ngmap;
using namespace ngmap::test;

namespace {

SparseVector sum_of(std::initializer_list<SparseVector> vectors) {
    SparseVector sum;
    for (const SparseVector& vector : vectors) sum.insert(sum.end(), vector.begin(), vector.end());
    return normalized(sum);
}

/// The first identity of a chain contraction that fails on a cell, or nothing.
std::string contraction_fault(const Contraction& maps) {
    const ChainComplex& large = maps.original();
    const ChainComplex& small = maps.reduced();
    for (int k = 0; k <= large.dimension(); ++k) {
        for (Index cell = 0; cell < large.size(k); ++cell) {
            const SparseVector x{{cell, 1}};
            const SparseVector boundary = large.boundary(k) * x;
            if (maps.project(k - 1, boundary) != small.boundary(k) * maps.project(k, x)) return "f is no chain map";
            const SparseVector sum =
                sum_of({maps.homotopy(k - 1, boundary), large.boundary(k + 1) * maps.homotopy(k, x),
                        maps.lift(k, maps.project(k, x))});
            if (sum != x) return "phi is no homotopy";
        }
        for (Index cell = 0; cell < small.size(k); ++cell) {
            const SparseVector x{{cell, 1}};
            if (large.boundary(k) * maps.lift(k, x) != maps.lift(k - 1, small.boundary(k) * x))
                return "g is no chain map";
            if (maps.project(k, maps.lift(k, x)) != x) return "fg is not the identity";
            if (maps.project(k, {{maps.survivor(k, cell), 1}}) != x) return "a survivor does not survive";
        }
    }
    return "";
}

ChainComplex transposed_complex(const ChainComplex& complex) {
    std::vector<IntegerMatrix> boundaries;
    for (int k = complex.dimension(); k > 0; --k) boundaries.push_back(complex.boundary(k).transposed());
    return ChainComplex(boundaries);
}

/// Eliminates random unit entries, one at a time, until there is none.
std::vector<CellPair> random_eliminations(const ChainComplex& complex, std::mt19937& random) {
    std::vector<CellPair> pairs;
    for (;;) {
        const Contraction so_far(complex, pairs);
        std::vector<CellPair> choices;
        for (int k = 1; k <= complex.dimension(); ++k) {
            for (Index cell = 0; cell < so_far.reduced().size(k); ++cell) {
                for (const auto& [face, value] : so_far.reduced().boundary(k).column(cell)) {
                    if (value.is_unit()) choices.push_back({k, so_far.survivor(k, cell), so_far.survivor(k - 1, face)});
                }
            }
        }
        if (choices.empty()) return pairs;
        pairs.push_back(choices[random() % choices.size()]);
    }
}

}  // namespace

TEST_CASE("a Morse matching gives a chain contraction") {
    const auto seed = GENERATE(range(0, 60));
    ChainComplex complex = cellulate(random_facets(seed, 10, 10 + 2 * seed, 2 + seed % 4)).complex;
    if (seed % 3 == 0) complex = transposed_complex(complex);
    const Contraction contraction(complex);
    CHECK(contraction_fault(contraction).empty());
    CHECK(naive_groups(contraction.reduced()) == naive_groups(complex));
}

TEST_CASE("matrices with large entries contract") {
    std::mt19937 random(GENERATE(range(0, 20)));
    const std::int64_t values[] = {1, -1, 1, -1, 2, 300, std::int64_t{1} << 61};
    IntegerMatrix matrix(12, 0);
    while (matrix.columns() < 14) {
        SparseVector terms;
        while (terms.size() < 3) terms.push_back({static_cast<Index>(random() % 12), values[random() % 7]});
        matrix.append_column(terms);
    }
    CHECK(contraction_fault(Contraction(ChainComplex({matrix}))).empty());
}

TEST_CASE("f need not be sparse") {
    // Each column ties a row to the next and to a survivor of its own, so f takes row i to all the later survivors.
    constexpr Index length = 120;
    IntegerMatrix matrix(2 * length + 1, 0);
    std::vector<CellPair> pairs;
    for (Index i = 0; i < length; ++i) {
        matrix.append_column({{i, 1}, {i + 1, -1}, {length + 1 + i, 2}});
        pairs.push_back({1, i, i});
    }
    const Contraction contraction(ChainComplex({matrix}), pairs);
    CHECK(contraction.project(0, {{0, 1}}).size() == length + 1);
    CHECK(contraction_fault(contraction).empty());
}

TEST_CASE("a matching that would fill a matrix in is left out") {
    std::mt19937 random(1);
    SimplicialComplex triangles;
    while (triangles.facets.size() < 1500) {
        const auto vertex = [&] { return static_cast<Index>(random() % 50); };
        triangles.facets.push_back({vertex(), vertex(), vertex()});
    }
    const Contraction contraction(cellulate(triangles).complex);
    CHECK(contraction.reduced().size(0) == 1);
    CHECK(contraction.reduced().boundary(2).entries() <= contraction.original().boundary(2).entries());
    CHECK(contraction_fault(contraction).empty());
}

TEST_CASE("a solid with a cavity and a tunnel contracts to three cells") {
    const auto keep = [](Index x, Index y, Index z) { return !(x == 1 && y == 1) && !(x == 3 && y == 3 && z == 2); };
    const ChainComplex complex = cellulate(Mesh(3, cut_into_tetrahedra(grid_hexahedra(5, keep)))).complex;
    CHECK(Contraction(complex).reduced().sizes() == std::vector<std::size_t>{1, 1, 1, 0});
    CHECK(Contraction(transposed_complex(complex)).reduced().sizes() == std::vector<std::size_t>{0, 1, 1, 1});
}

TEST_CASE("any sequence of eliminations gives a chain contraction") {
    const auto seed = GENERATE(range(0, 12));
    std::mt19937 random(seed);
    const ChainComplex complex =
        cellulate(seed < 4 ? six_vertex_projective_plane() : random_facets(seed, 7, 14, 4)).complex;
    const Contraction contraction(complex, random_eliminations(complex, random));
    CHECK(contraction_fault(contraction).empty());
    CHECK(naive_groups(contraction.reduced()) == naive_groups(complex));
}

TEST_CASE("pairs need not be a matching, but must define a contraction") {
    const std::vector<CellPair> diagonal{{1, 0, 0}, {1, 1, 1}};
    const Contraction full(ChainComplex({IntegerMatrix::from_rows({{1, 2, 1}, {1, 3, 5}})}), diagonal);
    CHECK(full.reduced().sizes() == std::vector<std::size_t>{0, 1});
    CHECK(contraction_fault(full).empty());

    const ChainComplex singular({IntegerMatrix::from_rows({{1, -1}, {1, 1}})});
    CHECK_THROWS_WITH(Contraction(singular, diagonal), says("pair 1"));
    CHECK_THROWS_WITH(Contraction(singular, std::vector<CellPair>{{1, 0, 0}, {1, 1, 0}}), says("shares a cell"));
    CHECK_THROWS_WITH(Contraction(singular, std::vector<CellPair>{{2, 0, 0}}), says("not in the complex"));
    CHECK_THROWS_WITH(full.lift(1, {{1, 1}}), says("no 1-cell 1"));
    CHECK(Contraction(ChainComplex()).reduced().dimension() == -1);
}

TEST_CASE("strong collapses keep the homology") {
    const auto seed = GENERATE(range(0, 40));
    const SimplicialComplex complex = random_facets(seed, 16, 12, 5);
    const SimplicialComplex core{detail::strong_core(complex.facets, {})};
    const Groups expected = naive_groups(cellulate(complex).complex);
    Groups groups = naive_groups(cellulate(core).complex);
    groups.resize(expected.size());
    CHECK(groups == expected);
    CHECK(core.facets.indices().size() < complex.facets.indices().size());
}
