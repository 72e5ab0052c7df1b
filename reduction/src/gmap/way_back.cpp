#include "gmap/way_back.hpp"

#include <algorithm>
#include <numeric>

#include "ngmap/base/error.hpp"
#include "ngmap/gmap/cellulate.hpp"
#include "ngmap/gmap/detail/cellular_complex.hpp"
#include "ngmap/gmap/traversal.hpp"
#include "ngmap/reduction/simplify.hpp"

namespace ngmap {
namespace detail {
namespace {

class SurvivorNames final : public CellNames {
public:
    SurvivorNames(ReducedMap& reduced, std::shared_ptr<const SignedCells> cells) {
        for (int k = 0; k <= cells->dimension(); ++k) add_dimension(reduced, *cells, k);
        by_dart_ = dart_names(std::move(cells));
    }

    void name(int k, Index cell, std::vector<Index>& name) const override { name.assign(1, positive_[k][cell].index); }

    std::optional<Term> find(int k, IndexLists::List name) const override {
        const std::optional<Term> cell = by_dart_->find(k, name);
        if (!cell) return std::nullopt;
        const Term& survivor = survivors_[k][cell->index];
        return Term{survivor.index, survivor.value * cell->value};
    }

private:
    void add_dimension(ReducedMap& reduced, const SignedCells& cells, int k) {
        const auto root = [&](Index cell) {
            return reduced.merged.find(k, reduced.origin[cells.first_dart(k, cell).index]);
        };
        std::vector<std::pair<Index, Index>> by_root;
        for (Index cell = 0; cell < cells.size(k); ++cell) by_root.emplace_back(root(cell).index, cell);
        std::sort(by_root.begin(), by_root.end());

        std::vector<Dart>& positive = positive_.emplace_back();
        SparseVector& survivors = survivors_.emplace_back(by_root.size());
        for (const auto& [unused, cell] : by_root) {
            const bool flipped = root(cell).flipped;
            survivors[cell] = {static_cast<Index>(positive.size()), flipped ? -1 : 1};
            positive.push_back(flipped ? reduced.map.alpha(0, cells.first_dart(k, cell)) : cells.first_dart(k, cell));
        }
    }

    std::shared_ptr<const CellNames> by_dart_;
    std::vector<std::vector<Dart>> positive_;  // a dart of each survivor
    std::vector<SparseVector> survivors_;      // the survivor that each cell of the reduced map is
};

/// The cell [d] of a simplex has its corners in the reverse of the dart's order, since an edge points to its dart.
class SubdivisionNames final : public CellNames {
public:
    SubdivisionNames(const AnyGMap& map, std::shared_ptr<const SignedCells> cells)
        : darts_(map), cells_(std::move(cells)) {}

    void name(int k, Index cell, std::vector<Index>& name) const override {
        const Dart dart = cells_->first_dart(k, cell);
        const std::vector<Index> order = darts_.order(dart);
        name.assign(1, darts_.origin(dart).index);
        name.insert(name.end(), order.rend() - (k + 1), order.rend());
    }

    std::optional<Term> find(int k, IndexLists::List name) const override {
        if (k < 0 || name.size() != k + std::size_t{2}) return std::nullopt;
        const std::optional<Dart> dart = darts_.find(Dart(name[0]), std::vector(name.rbegin(), name.rend() - 1));
        if (!dart) return std::nullopt;
        return Term{cells_->number(k, *dart), cells_->sign(k, *dart)};
    }

private:
    SubdivisionDarts darts_;
    std::shared_ptr<const SignedCells> cells_;
};

}  // namespace

SubdivisionDarts::SubdivisionDarts(const AnyGMap& map) : size_(map.dimension() + 1) {
    for (Index factor = 2; factor <= size_; ++factor) orders_ *= factor;
    for (const Dart dart : darts(map)) live_.push_back(dart);
}

std::vector<Index> SubdivisionDarts::order(Dart dart) const {
    std::vector<Index> order(size_);
    std::iota(order.begin(), order.end(), 0);
    Index block = orders_;
    for (Index place = 0; place < size_; ++place) {
        const Index rank = dart.index % block;
        block /= size_ - place;
        const auto chosen = order.begin() + place + rank / block;
        std::rotate(order.begin() + place, chosen, chosen + 1);
    }
    return order;
}

std::optional<Dart> SubdivisionDarts::find(Dart origin, IndexLists::List beginning) const {
    const auto live = std::lower_bound(live_.begin(), live_.end(), origin);
    if (live == live_.end() || *live != origin) return std::nullopt;
    std::vector<Index> unused(size_);
    std::iota(unused.begin(), unused.end(), 0);
    auto number = static_cast<Index>(live - live_.begin()) * orders_;
    Index block = orders_;
    for (const Index corner : beginning) {
        const auto chosen = std::find(unused.begin(), unused.end(), corner);
        if (chosen == unused.end()) return std::nullopt;
        block /= static_cast<Index>(unused.size());
        number += static_cast<Index>(chosen - unused.begin()) * block;
        unused.erase(chosen);
    }
    return Dart(number);
}

std::shared_ptr<const CellNames> survivor_names(ReducedMap& reduced, std::shared_ptr<const SignedCells> cells) {
    return std::make_shared<SurvivorNames>(reduced, std::move(cells));
}

std::shared_ptr<const CellNames> subdivision_names(const AnyGMap& map, std::shared_ptr<const SignedCells> cells) {
    return std::make_shared<SubdivisionNames>(map, std::move(cells));
}

}  // namespace detail

const detail::WayBack& MapContraction::way_back() const {
    if (!way_back_) throw InputError("the map was simplified without its contraction");
    return *way_back_;
}

Chain MapContraction::project(const Chain& chain) const {
    const auto& [contraction, original, reduced] = way_back();
    return reduced->to_chain(chain.dimension, contraction.project(chain.dimension, original->to_vector(chain)));
}

Chain MapContraction::lift(const Chain& chain) const {
    const auto& [contraction, original, reduced] = way_back();
    return original->to_chain(chain.dimension, contraction.lift(chain.dimension, reduced->to_vector(chain)));
}

Chain MapContraction::homotopy(const Chain& chain) const {
    const auto& [contraction, original, reduced] = way_back();
    return original->to_chain(chain.dimension + 1, contraction.homotopy(chain.dimension, original->to_vector(chain)));
}

}  // namespace ngmap
