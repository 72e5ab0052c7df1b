#include "ngmap/chain/cellulate.hpp"

#include <algorithm>
#include <limits>
#include <numeric>
#include <random>
#include <set>

#include "ngmap/base/error.hpp"
#include "ngmap/chain/detail/cellulate_by_place.hpp"
#include "ngmap/chain/detail/submatrix.hpp"
#include "support/catch.hpp"
#include "support/complexes.hpp"
#include "support/oracle.hpp"

using namespace ngmap;
using namespace ngmap::test;

namespace {

using Sizes = std::vector<std::size_t>;

const Groups solid_ball{{1}, {0}, {0}, {0}};

std::vector<IntegerMatrix> boundaries_up_to(const ChainComplex& complex, int dimension) {
    std::vector<IntegerMatrix> boundaries;
    for (int k = 1; k <= dimension; ++k) boundaries.push_back(complex.boundary(k));
    return boundaries;
}

/// ∂∂ = 0, and each cell is found by its name.
void check_cellulation(const Cellulation& cells) {
    CHECK_NOTHROW(ChainComplex(boundaries_up_to(cells.complex, cells.complex.dimension())));
    std::vector<Index> name;
    std::size_t lost = 0;
    for (int k = 0; k <= cells.complex.dimension(); ++k) {
        for (Index cell = 0; cell < cells.complex.size(k); ++cell) {
            cells.names->name(k, cell, name);
            lost += cells.names->find(k, name) == Term{cell, 1} ? 0 : 1;
        }
    }
    CHECK(lost == 0);
}

Sizes count_faces_in_a_set(const IndexLists& facets) {
    std::set<std::set<Index>> faces;
    for (const IndexLists::List facet : facets) {
        for (unsigned subset = 1; subset < 1U << facet.size(); ++subset) {
            std::set<Index> face;
            for (std::size_t i = 0; i < facet.size(); ++i) {
                if ((subset >> i & 1) != 0) face.insert(facet[i]);
            }
            faces.insert(face);
        }
    }
    Sizes sizes;
    for (const std::set<Index>& face : faces) {
        sizes.resize(std::max(sizes.size(), face.size()));
        ++sizes[face.size() - 1];
    }
    return sizes;
}

std::optional<Term> find_cell(const Cellulation& cells, int k, const std::vector<Index>& name) {
    return cells.names->find(k, name);
}

/// Steps through the ways in which corners can coincide: none is above the largest before it by more than 1.
bool next_partition(std::vector<Index>& corners) {
    for (auto corner = corners.end() - 1; corner != corners.begin(); *corner-- = 0) {
        if (*corner <= *std::max_element(corners.begin(), corner)) return ++*corner, true;
    }
    return false;
}

Mesh one_solid(const std::vector<Index>& corners) {
    IndexLists solids;
    solids.push_back(corners);
    return {3, solids};
}

}  // namespace

TEST_CASE("a simplicial complex has each face of its facets once") {
    const auto seed = GENERATE(range(0, 30));
    SimplicialComplex complex = random_facets(seed, 12, 25, 2 + seed % 6);
    if (seed % 2 == 1) {  // too large for whole simplices to fit in a sorting key
        for (Index& vertex : complex.facets.indices()) vertex *= 150'000'000;
    }
    const Cellulation cells = cellulate(complex);
    CHECK(cells.complex.sizes() == count_faces_in_a_set(complex.facets));
    check_cellulation(cells);
}

TEST_CASE("the order of a cell's vertices gives its sign") {
    const Cellulation simplex = cellulate(SimplicialComplex{{{7, 3, 5, 9}}});
    CHECK(find_cell(simplex, 3, {3, 5, 7, 9}) == Term{0, 1});
    CHECK(find_cell(simplex, 3, {5, 3, 7, 9}) == Term{0, -1});
    CHECK(find_cell(simplex, 2, {5, 7, 3}) == Term{0, 1});
    CHECK(find_cell(simplex, 1, {5, 3}) == Term{0, -1});
    CHECK_FALSE(find_cell(simplex, 1, {3, 4}));
    CHECK_FALSE(find_cell(simplex, 1, {3, 5, 7}));
    CHECK_FALSE(find_cell(simplex, 4, {3, 5, 7, 9, 1}));
    CHECK_FALSE(find_cell(simplex, -1, {}));

    const Cellulation cube = cellulate(one_solid({0, 1, 2, 3, 4, 5, 6, 7}));
    CHECK(find_cell(cube, 3, {1, 2, 3, 0, 5, 6, 7, 4}) == Term{0, 1});
    CHECK(find_cell(cube, 3, {4, 5, 6, 7, 0, 1, 2, 3}) == Term{0, -1});
    CHECK(find_cell(cube, 2, {2, 1, 0, 3}) == Term{0, -1});
    CHECK_FALSE(find_cell(cube, 2, {0, 2, 1, 3}));
    CHECK_FALSE(find_cell(cube, 3, {0, 1, 2, 3}));
}

TEST_CASE("solids of all kinds share their faces") {
    Mesh mesh(3, {{0, 1, 2, 3, 4, 5, 6, 7}, {4, 5, 6, 7, 8}, {4, 5, 8, 9}, {0, 1, 10, 4, 5, 11}});
    CHECK(cellulate(mesh).complex.sizes() == Sizes{12, 24, 17, 4});
    mesh.set_cells(4, {{4, 5, 8, 9, 12}});
    mesh.set_cells(2, {{3, 2, 1, 0}, {2, 3, 13, 14, 15}});
    mesh.set_cells(1, {{15, 12}});
    mesh.set_cells(0, {{16}});
    const Cellulation cells = cellulate(mesh);
    check_cellulation(cells);
    CHECK(naive_groups(cells.complex) == Groups{{2}, {1}, {0}, {0}, {0}});
}

TEST_CASE("hexahedra and their tetrahedra have the same homology") {
    std::mt19937 random(GENERATE(range(0, 5)));
    const IndexLists cubes = grid_hexahedra(3, [&](Index, Index, Index) { return random() % 5 < 3; });
    const Cellulation cells = cellulate(Mesh(3, cubes));
    check_cellulation(cells);
    CHECK(naive_groups(cells.complex) == naive_groups(cellulate(Mesh(3, cut_into_tetrahedra(cubes))).complex));
}

TEST_CASE("a solid with repeated corners is a ball, is flat or is refused") {
    std::vector<Index> corners(GENERATE(4, 5, 6, 8), 0);
    do {
        CAPTURE(corners);
        try {
            const ChainComplex complex = cellulate(one_solid(corners)).complex;
            REQUIRE(naive_groups(complex) == solid_ball);
            REQUIRE(naive_groups(ChainComplex(boundaries_up_to(complex, 2))) == Groups{{1}, {0}, {complex.size(3)}});
        } catch (const InputError& error) {
            REQUIRE_THAT(error.what(), says("solid 0") && says("pinched"));
        }
    } while (next_partition(corners));
}

TEST_CASE("collapsed hexahedra are the solids that they span") {
    CHECK(cellulate(one_solid({0, 1, 2, 2, 3, 4, 5, 5})).complex.sizes() == Sizes{6, 9, 5, 1});
    CHECK(cellulate(one_solid({0, 1, 2, 3, 4, 4, 4, 4})).complex.sizes() == Sizes{5, 8, 5, 1});
    CHECK(cellulate(one_solid({0, 1, 2, 2, 3, 3, 3, 3})).complex.sizes() == Sizes{4, 6, 4, 1});
    CHECK(cellulate(one_solid({0, 1, 2, 3, 0, 1, 2, 3})).complex.sizes() == Sizes{4, 4, 1, 0});
    CHECK_THROWS_WITH(cellulate(one_solid({0, 1, 2, 3, 4, 5, 0, 6})), says("[0, 1, 2, 3, 4, 5, 0, 6]"));

    const Mesh twice(3, {{0, 1, 2, 2, 3, 4, 5, 5}, {3, 4, 5, 0, 1, 2}, {0, 1, 2, 6}, {0, 1, 2, 2, 6, 6, 6, 6}});
    CHECK(cellulate(twice).complex.size(3) == 2);
}

TEST_CASE("what cellulate ignores is reported") {
    Report report;
    const Mesh mesh(3, {{0, 1, 2, 3}, {3, 2, 0, 1}, {1, 0, 2, 3}, {3, 6, 6, 3}});
    CHECK(cellulate(mesh, {}, &report).complex.sizes() == Sizes{5, 7, 4, 1});
    REQUIRE(report.warnings().size() == 3);
    CHECK_THAT(report.warnings()[0], says("1 cell with repeated vertices"));
    CHECK_THAT(report.warnings()[1], says("2 duplicate cells"));
    CHECK_THAT(report.warnings()[2], says("2 unused vertices"));

    Report on_facets;
    cellulate(SimplicialComplex{{{0, 1, 2}, {0, 1}, {2, 1, 0}}}, {}, &on_facets);
    CHECK(on_facets.warnings() == std::vector<std::string>{"ignored 1 duplicate facet"});
}

TEST_CASE("a polygon may pass an edge twice") {
    const Cellulation annulus = cellulate(Mesh({{0, 1, 2, 0, 3, 4, 5, 3}}));
    CHECK(naive_groups(annulus.complex) == Groups{{1}, {1}, {0}});
    REQUIRE(annulus.hidden_faces.size() == 1);
    CHECK(Term{annulus.hidden_faces[0].face, 1} == find_cell(annulus, 1, {0, 3}));
    CHECK(naive_groups(cellulate(Mesh({{0, 1, 2, 0, 1, 2, 0, 1, 2}})).complex) == Groups{{1}, {0, {3}}, {0}});
    CHECK(cellulate(Mesh({{0, 1, 0, 2}, {3, 3, 3}})).complex.sizes() == Sizes{4, 2, 0});
}

TEST_CASE("cells are numbered alike on any number of threads") {
    const Mesh mesh(3, cut_into_tetrahedra(grid_hexahedra(16, [](Index, Index, Index) { return true; })));
    const ChainComplex one = cellulate(mesh, {.threads = 1}).complex;
    const ChainComplex three = cellulate(mesh, {.threads = 3}).complex;
    CHECK(one.size(0) + one.size(2) == one.size(1) + one.size(3) + 1);
    for (int k = 1; k <= 3; ++k) CHECK(one.boundary(k) == three.boundary(k));
}

TEST_CASE("empty inputs have no cells, and a huge facet is refused") {
    CHECK(cellulate(Mesh()).complex.dimension() == -1);
    CHECK(cellulate(SimplicialComplex()).complex.dimension() == -1);
    std::vector<Index> vertices(40);
    std::iota(vertices.begin(), vertices.end(), 0);
    SimplicialComplex huge;
    huge.facets.push_back(vertices);
    CHECK_THROWS_AS(cellulate(huge), LimitError);
}

TEST_CASE("a submatrix keeps entries of any size") {
    const Integer entry = GENERATE(as<std::int64_t>(), -7, -128, std::int64_t{1} << 62);
    const IntegerMatrix matrix = IntegerMatrix::from_rows({{1, 2, 3}, {4, 5, entry}, {0, 8, 9}});
    const std::vector<Index> rows{1, 2};
    const std::vector<Index> columns{2, 0};
    CHECK(detail::submatrix(matrix, rows, columns, {}) == IntegerMatrix::from_rows({{entry, 4}, {9, 0}}));
}

TEST_CASE("numbering by place gives the same cells with the same boundaries") {
    const unsigned seed = GENERATE(range(0U, 12U));
    std::mt19937 random(seed);
    const std::size_t axes = 1 + seed % 4;
    Buffer<double> coordinates(axes * 70);
    for (double& x : coordinates) x = static_cast<double>(random() % 100) - 50;
    if (seed % 3 == 0) coordinates[5] = std::numeric_limits<double>::quiet_NaN();
    if (seed % 5 == 0) coordinates[9] = std::numeric_limits<double>::infinity();
    const auto keep = [&](Index x, Index y, Index z) { return x + y + z == 0 || random() % 4 != 0; };
    Mesh mesh(3, cut_into_tetrahedra(grid_hexahedra(3, keep)), Points(axes, coordinates));
    mesh.set_cells(2, seed % 2 == 0 ? IndexLists{{64, 0, 65}} : IndexLists{{64, 0, 65}, {66, 1, 67, 3}});
    mesh.set_cells(1, {{68, 2}});

    Report plain_report;
    Report report;
    const Cellulation plain = cellulate(mesh, {}, &plain_report);
    const Cellulation placed = detail::cellulate_by_place(mesh, {}, report);
    check_cellulation(placed);
    REQUIRE(placed.complex.sizes() == plain.complex.sizes());
    CHECK(report.warnings() == plain_report.warnings());
    const auto renumbered = [&](int k, const SparseVector& chain) {
        return plain.names->to_vector(placed.names->to_chain(k, chain));
    };
    std::size_t faults = 0;
    for (int k = 1; k <= 3; ++k) {
        for (Index cell = 0; cell < placed.complex.size(k); ++cell) {
            const SparseVector boundary = renumbered(k - 1, placed.complex.boundary(k).column(cell));
            faults += boundary == plain.complex.boundary(k) * renumbered(k, {{cell, 1}}) ? 0 : 1;
        }
    }
    CHECK(faults == 0);
    CHECK_FALSE(placed.names->find(0, std::vector<Index>{70}));
}
