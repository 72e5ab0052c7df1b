#include "gmap/working_map.hpp"

#include <algorithm>
#include <utility>
#include "ngmap/base/detail/tasks.hpp"

namespace ngmap::detail {

WorkingMap::WorkingMap(const AnyGMap& map, const Execution& execution)
    : stride_(map.dimension() + std::size_t{1}),
      has_gaps_(map.size() != map.dart_bound()),
      links_(map.links().size()),
      origin_(map.dart_bound()),
      life_(map.dart_bound()) {
    run_blocks(execution, "copying the map", dart_bound(), std::size_t{1} << 19, [&](const Block& block) {
        const std::size_t first = block.begin * stride_;
        std::copy_n(&map.links()[first], (block.end - block.begin) * stride_, &links_[first]);
        for (auto dart = static_cast<Index>(block.begin); dart < block.end; ++dart) {
            origin_[dart] = Dart(dart);
            life_[dart] = has_gaps_ && !map.is_live(Dart(dart)) ? Life::erased : Life::live;
        }
    });
}

void WorkingMap::set_dual(bool dual) {
    first_ = dual ? dimension() : 0;
    step_ = dual ? -1 : 1;
}

const std::vector<Dart>& WorkingMap::remove(int i, Dart dart) {
    has_gaps_ = true;
    life_[dart.index] = Life::erased;
    cell_.assign(1, dart);
    for (std::size_t done = 0; done < cell_.size();) {
        const Dart from = cell_[done++];
        for (int j = 0; j <= dimension(); ++j) {
            const Dart next = alpha(j, from);
            if (j != i && std::exchange(life_[next.index], Life::erased) == Life::live) cell_.push_back(next);
        }
    }

    // αi becomes the first step of αi, αi·α(i+1)·αi, … that ends outside the cell.
    relinked_.clear();
    for (const Dart inside : cell_) {
        const Dart outside = alpha(i, inside);
        if (!is_live(outside)) continue;
        Dart beyond = inside;
        while (!is_live(beyond)) beyond = alpha(i, alpha(i + 1, beyond));
        links_[place(i, outside)] = beyond.index;
        relinked_.push_back(outside);
    }
    return relinked_;
}

void WorkingMap::compact() {
    if (!std::exchange(has_gaps_, false)) return;
    Buffer<Index> number(dart_bound());
    Index count = 0;
    for (Index dart = 0; dart < dart_bound(); ++dart) {
        number[dart] = count;
        count += is_live(Dart(dart)) ? 1 : 0;
    }
    for (Index dart = 0; dart < dart_bound(); ++dart) {
        if (!is_live(Dart(dart))) continue;
        for (std::size_t i = 0; i < stride_; ++i)
            links_[number[dart] * stride_ + i] = number[links_[dart * stride_ + i]];
        origin_[number[dart]] = origin_[dart];
    }
    links_.resize(count * stride_);
    origin_.resize(count);
    life_.assign(count, Life::live);
}

std::pair<AnyGMap, Buffer<Dart>> WorkingMap::release() && {
    compact();
    links_.shrink_to_fit();
    origin_.shrink_to_fit();
    return {AnyGMap::from_links_unchecked(dimension(), std::move(links_)), std::move(origin_)};
}

}  // namespace ngmap::detail
