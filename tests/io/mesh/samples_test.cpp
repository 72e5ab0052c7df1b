// What must hold of a mesh file in every format.
#include "mesh/samples.hpp"

#include <algorithm>
#include <random>

#include "support/catch.hpp"

namespace ngmap::test {
namespace {

void check_is_sample(const ReadMesh& read, const MeshSample& sample) {
    CHECK(listing(read.mesh) == listing(Mesh(sample.dimension, sample.cells)));
    CHECK(read.warnings.empty());
    REQUIRE(read.mesh.points().size() == 5);
    for (int i = 0; i < 5; ++i) CHECK((read.mesh.points()[i] == Point{1.0 * i, 1.0 * i * i, 1 - i / 2.0}));
}

}  // namespace

TEST_CASE("each mesh sample gives its cells and its points") {
    for (const MeshSample& sample : mesh_samples()) {
        INFO(sample.name);
        check_is_sample(read_bytes(sample.name, sample.bytes), sample);
    }
}

TEST_CASE("a mesh file that is cut anywhere is refused, or still whole") {
    for (const MeshSample& sample : mesh_samples()) {
        if (sample.name.ends_with("obj")) continue;  // it has no counts and no end mark
        for (std::size_t size = 0; size < sample.bytes.size(); ++size) {
            INFO(sample.name << ", cut to " << size);
            const std::string cut = sample.bytes.substr(0, size);
            const std::string refusal = refusal_of(sample.name, cut);
            if (refusal.empty()) REQUIRE(read_bytes(sample.name, cut).mesh.cells(sample.dimension) == sample.cells);
            else REQUIRE(refusal.starts_with(sample.name + ": "));
        }
    }
}

TEST_CASE("a damaged mesh file is refused in one line, or gives a sound mesh") {
    std::mt19937 random(1);
    const std::vector<std::string> inserts{"-1", "4294967296", "99999999999999999999", " ", "\n", "\xFF", "0", "#"};
    for (const MeshSample& sample : mesh_samples()) {
        for (int round = 0; round < 100; ++round) {
            INFO(sample.name << ", round " << round);
            std::string bytes = sample.bytes;
            const std::size_t place = random() % bytes.size();
            if (round % 2 == 0) bytes[place] = static_cast<char>(random());
            else bytes.replace(place, 1, inserts[random() % inserts.size()]);
            const std::string refusal = refusal_of(sample.name, bytes);
            REQUIRE(refusal.find('\n') == std::string::npos);
            if (!refusal.empty()) continue;
            const Mesh mesh = read_bytes(sample.name, bytes).mesh;
            REQUIRE(std::ranges::max(mesh.cells(mesh.dimension()).indices()) < mesh.vertex_count());
        }
    }
}

}  // namespace ngmap::test
