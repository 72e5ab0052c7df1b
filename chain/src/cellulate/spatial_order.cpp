#include "cellulate/spatial_order.hpp"

#include <algorithm>
#include <bit>
#include <limits>
#include <numeric>

namespace ngmap::detail {
namespace {

/// Cubes over the first three axes of some points, 2^bits to a side.
class MortonGrid {
public:
    MortonGrid(const Points& points, int bits) : bits_(bits), axes_(std::min<std::size_t>(points.axes(), 3)) {
        const std::span<const double> coordinates = points.coordinates();
        double extent = 0;
        for (std::size_t axis = 0; axis < axes_; ++axis) {
            double high = std::numeric_limits<double>::lowest();
            low_[axis] = std::numeric_limits<double>::max();
            for (std::size_t i = axis; i < coordinates.size(); i += points.axes()) {
                low_[axis] = std::min(low_[axis], coordinates[i]);
                high = std::max(high, coordinates[i]);
            }
            extent = std::max(extent, high - low_[axis]);
        }
        scale_ = extent > 0 ? (1 << bits) / extent : 0;
    }

    std::size_t size() const { return std::size_t{1} << 3 * bits_; }

    /// A coordinate that is not finite goes to some box or other.
    Index box(const double* point) const {
        Index box = 0;
        for (std::size_t axis = 0; axis < axes_; ++axis) {
            const double place = (point[axis] - low_[axis]) * scale_;
            const Index layer = place > 0 ? static_cast<Index>(std::min(place, (1 << bits_) - 1.0)) : 0;
            for (int bit = 0; bit < bits_; ++bit) box |= (layer >> bit & 1) << (3 * bit) << axis;
        }
        return box;
    }

private:
    int bits_;
    std::size_t axes_;
    Point low_{};
    double scale_;
};

class InputNames final : public CellNames {
public:
    InputNames(std::shared_ptr<const CellNames> ranked, VertexOrder order)
        : ranked_(std::move(ranked)), order_(std::move(order)) {}

    void name(int dimension, Index cell, std::vector<Index>& name) const override {
        ranked_->name(dimension, cell, name);
        for (Index& vertex : name) vertex = order_.vertices[vertex];
    }

    std::optional<Term> find(int dimension, IndexLists::List name) const override {
        std::vector<Index> ranks;
        for (const Index vertex : name) {
            if (vertex >= order_.ranks.size()) return std::nullopt;
            ranks.push_back(order_.ranks[vertex]);
        }
        return ranked_->find(dimension, ranks);
    }

private:
    std::shared_ptr<const CellNames> ranked_;
    VertexOrder order_;
};

}  // namespace

VertexOrder spatial_order(const Points& points) {
    const MortonGrid grid(points, static_cast<int>(std::bit_width(points.size())) / 3);
    const double* const coordinates = points.coordinates().data();
    VertexOrder order{Buffer<Index>(points.size()), Buffer<Index>(points.size())};
    Buffer<Index> next(grid.size() + 1, 0);
    Buffer<Index>& boxes = order.ranks;  // until each is replaced
    for (Index vertex = 0; vertex < points.size(); ++vertex)
        boxes[vertex] = grid.box(coordinates + vertex * points.axes());
    for (const Index box : boxes) ++next[box + 1];
    std::partial_sum(next.begin(), next.end(), next.begin());
    for (Index vertex = 0; vertex < points.size(); ++vertex) {
        order.ranks[vertex] = next[boxes[vertex]]++;
        order.vertices[order.ranks[vertex]] = vertex;
    }
    return order;
}

std::shared_ptr<const CellNames> input_names(std::shared_ptr<const CellNames> ranked, VertexOrder order) {
    return std::make_shared<InputNames>(std::move(ranked), std::move(order));
}

}  // namespace ngmap::detail
