#include "ngmap/chain/detail/polygons.hpp"

#include <algorithm>
#include <random>

#include "support/catch.hpp"

using namespace ngmap;

TEST_CASE("degenerate polygons count as what they span") {
    Report report;
    const Mesh mesh(IndexLists{{0, 0, 1}, {2, 2, 2}, {3, 4, 3, 5}, {0, 1, 1, 2, 0}, {0, 1, 6, 1, 3}});
    const Mesh cleaned = detail::clean_polygons(mesh, {}, report).value();
    CHECK(cleaned.faces() == IndexLists{{0, 1, 2}, {0, 1, 6, 1, 3}});
    CHECK(cleaned.cells(1) == IndexLists{{0, 1}, {1, 0}, {3, 4}, {4, 3}, {3, 5}, {5, 3}});
    CHECK(cleaned.cells(0) == IndexLists{{2}});
    CHECK_THAT(report.warnings().at(0), says("3 degenerate faces"));
}

TEST_CASE("polygons with the same vertices in another cyclic order differ") {
    Report report;
    CHECK_FALSE(detail::clean_polygons(Mesh(IndexLists{{0, 1, 2, 3}, {0, 2, 1, 3}}), {}, report));
    CHECK(report.warnings().empty());
}

TEST_CASE("a polygon is a duplicate from any start and either way round") {
    std::mt19937 random(GENERATE(range(0, 300)));
    std::vector<Index> walk(3 + random() % 9);
    for (Index& vertex : walk) vertex = random() % 3;
    IndexLists polygons;
    polygons.push_back(walk);
    std::rotate(walk.begin(), walk.begin() + random() % walk.size(), walk.end());
    if (random() % 2 == 0) std::reverse(walk.begin(), walk.end());
    polygons.push_back(walk);
    CHECK(detail::duplicate_polygons(polygons, std::vector<Index>{0, 1}) == std::vector<Index>{1});
}
