// The loops of a mesh file, as lists of edges: mesh_file [MESH]
#include <iostream>
#include <ngmap/ngmap.hpp>

int main(int count, char** words) {
    try {
        ngmap::Report reading;
        const ngmap::Mesh mesh = ngmap::read_mesh(count > 1 ? words[1] : "data/torus.off", {}, &reading);
        for (const std::string& warning : reading.warnings()) std::cerr << "warning: " << warning << '\n';

        const ngmap::Homology h = ngmap::homology(mesh, {.generators = {1}});
        for (const std::string& warning : h.report().warnings()) std::cerr << "warning: " << warning << '\n';
        std::cout << h;

        for (const ngmap::Generator& loop : h.generators(1)) {
            // In a mesh, a cell is named by its vertices.
            for (const auto edge : loop.cells) std::cout << edge[0] << "->" << edge[1] << ' ';
            std::cout << '\n';
        }
    } catch (const ngmap::Error& error) {
        std::cerr << error.what() << '\n';
        return 1;
    }
}
