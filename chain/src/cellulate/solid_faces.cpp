#include "ngmap/chain/detail/solids.hpp"

namespace ngmap::detail {

const IndexLists& solid_faces(std::size_t corners) {
    static const IndexLists none;
    static const IndexLists tetrahedron{{0, 2, 1}, {0, 1, 3}, {1, 2, 3}, {2, 0, 3}};
    static const IndexLists pyramid{{0, 3, 2, 1}, {0, 1, 4}, {1, 2, 4}, {2, 3, 4}, {3, 0, 4}};
    static const IndexLists prism{{0, 2, 1}, {0, 1, 4, 3}, {1, 2, 5, 4}, {2, 0, 3, 5}, {3, 4, 5}};
    static const IndexLists hexahedron{{0, 3, 2, 1}, {0, 1, 5, 4}, {1, 2, 6, 5},
                                       {2, 3, 7, 6}, {3, 0, 4, 7}, {4, 5, 6, 7}};
    switch (corners) {
        case 4: return tetrahedron;
        case 5: return pyramid;
        case 6: return prism;
        case 8: return hexahedron;
        default: return none;
    }
}

}  // namespace ngmap::detail
