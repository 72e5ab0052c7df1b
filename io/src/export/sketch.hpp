// The cells of an input as points, segments, polygons and solids in space.
#pragma once

#include <array>
#include <functional>
#include <memory>
#include <unordered_map>

#include "ngmap/homology/result.hpp"
#include "ngmap/io/read.hpp"

namespace ngmap::detail {

/// Gathers cells, and only the points that these use. It refers to the input.
class Sketch {
public:
    /// The input must have coordinates.
    static std::unique_ptr<Sketch> of(const Input& input);
    virtual ~Sketch() = default;

    /// Draws a cell of dimension 3 at most, given by its name, with its orientation or `reversed`.
    virtual void add_cell(int dimension, IndexLists::List name, bool reversed) = 0;
    /// Draws generators of dimension 3 at most, with edges and faces turned so that their coefficients are positive.
    /// After each cell, `drawn` hears its generator's number and that coefficient.
    void add_generators(int dimension, std::span<const Generator> generators, const Execution& execution,
                        const std::function<void(std::size_t, const Integer&)>& drawn);
    /// Draws what can be seen of the whole object: the border of a solid, or else its faces and loose edges.
    /// It takes a sketch of its own.
    virtual void add_skin(const Execution& execution) = 0;

    const IndexLists& cells(int dimension) const { return cells_[dimension]; }
    /// Three numbers a point.
    std::span<const double> coordinates() const { return coordinates_; }
    Mesh release() &&;

protected:
    /// The number of the point that has this key. `place()` is called the first time.
    template <class Place>
    Index point(std::uint64_t key, Place place) {
        const auto [entry, is_new] = numbers_.try_emplace(key, coordinates_.size() / 3);
        if (is_new) {
            for (const double coordinate : place()) coordinates_.push_back(coordinate);
        }
        return entry->second;
    }
    /// Takes `corners` as a cell, and clears them. A solid is never reversed.
    void finish(int dimension, bool reversed = false);

    std::vector<Index> corners;

private:
    std::array<IndexLists, 4> cells_;
    Buffer<double> coordinates_;
    std::unordered_map<std::uint64_t, Index> numbers_;
};

/// For each turn of a loop over `count` things. It passes on one call in some thousands.
void report_drawing(const Execution& execution, std::size_t done, std::size_t count);

std::unique_ptr<Sketch> sketch_image(const Image& image);
std::unique_ptr<Sketch> sketch_gmap(const AnyGMap& map);

}  // namespace ngmap::detail
