#include "ngmap/chain/weld.hpp"
#include "ngmap/homology/homology.hpp"
#include "support/catch.hpp"

namespace ngmap {

TEST_CASE("every route warns of a crack that welding would close, in lines, surfaces and volumes") {
    const int n = GENERATE(1, 2, 3, 4);
    const Method method = GENERATE(Method::automatic, Method::complex, Method::gmap);
    // Two simplices on either side of one facet, each with its own vertices.
    Buffer<double> coordinates;
    Buffer<Index> corners;
    for (const double apex : {1.0, -1.0}) {
        for (int corner = 0; corner <= n; ++corner) {
            for (int axis = 1; axis <= n; ++axis) coordinates.push_back(axis != corner ? 0 : corner == n ? apex : 1);
            corners.push_back(corners.size());
        }
    }
    const Mesh mesh(n, IndexLists::of_width(n + 1, corners), Points(n, coordinates));

    const Homology cracked = homology(mesh, {.method = method});
    CHECK(cracked.betti(0) == 2);
    REQUIRE(cracked.report().warnings().size() == 1);
    CHECK_THAT(cracked.report().warnings()[0], says(n == 1 ? "at 1 end" : n == 2 ? "along 1 edge" : "along 1 face"));

    const Homology whole = homology(weld(mesh), {.method = method});
    CHECK(whole.betti(0) == 1);
    CHECK(whole.report().warnings().empty());
}

}  // namespace ngmap
