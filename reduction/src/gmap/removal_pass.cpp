#include "gmap/removal_pass.hpp"

#include <algorithm>
#include <bit>
#include "ngmap/base/detail/tasks.hpp"

namespace ngmap::detail {
namespace {

constexpr std::size_t progress_interval = std::size_t{1} << 16;

}  // namespace

RemovalPass::RemovalPass(Reducer& reducer, int i, const Execution& execution)
    : reducer_(reducer),
      map_(reducer.map),
      i_(i),
      execution_(execution),
      orbit_(reducer.orbit),
      planner_(i),
      states_(reducer.merged.input().size(map_.in_input(i))) {
    if (!map_.is_dual() || i > 1) return;
    on_border_.resize(reducer.merged.input().size(map_.in_input(i + 1)));
    for (Dart dart(0); dart.index < map_.dart_bound(); ++dart.index) {
        if (map_.is_live(dart) && map_.alpha(0, dart) == dart) on_border_[cell(i + 1, dart).index] = true;
    }
}

std::size_t RemovalPass::merge_cells() {
    std::size_t removed = 0;
    for (Dart dart(0); dart.index < map_.dart_bound(); ++dart.index) {
        if (dart.index % progress_interval == 0) {
            report_progress(execution_, "merging cells", 1.0 * dart.index / map_.dart_bound());
        }
        if (!map_.is_live(dart)) continue;
        State& state = states_[cell(i_, dart).index];
        if (state.status != Status::unseen) continue;
        state.status = Status::done;
        if (!is_removable(dart)) continue;
        if (try_to_merge(dart)) {
            ++removed;
        } else {
            state.status = Status::waiting;
            enqueue(dart);
        }
    }
    return removed;
}

std::size_t RemovalPass::prune_cells() {
    const std::size_t candidates = queues_[0].size();
    std::size_t removed = 0;
    std::size_t tried = 0;
    while (const std::optional<Dart> dart = dequeue()) {
        if (tried++ % progress_interval == 0) report_progress(execution_, "pruning cells", 1.0 * removed / candidates);
        if (try_to_prune(*dart)) ++removed;
    }
    return removed;
}

/// Definition 4, but for cells on the border, which never go. The lower involutions carry the test over the whole cell.
bool RemovalPass::is_removable(Dart dart) {
    if (map_.alpha(i_ + 1, dart) == dart) return false;
    if (i_ + 1 == map_.dimension()) return true;
    const auto commutes = [&](Dart d) {
        return map_.alpha(i_ + 1, map_.alpha(i_ + 2, d)) == map_.alpha(i_ + 2, map_.alpha(i_ + 1, d));
    };
    if (!commutes(dart)) return false;
    orbit_.take(map_, dart, i_ + 1, map_.dimension() + 1);
    return std::all_of(orbit_.darts().begin(), orbit_.darts().end(), commutes);
}

bool RemovalPass::try_to_merge(Dart dart) {
    const UnionFind::Root a = cell(i_ + 1, dart);
    const UnionFind::Root b = cell(i_ + 1, map_.alpha(i_ + 1, dart));
    if (a.index == b.index || would_join_borders(dart, a.index, b.index)) return false;
    orbit_.take(map_, dart, 0, i_);
    loose_.assign(orbit_.darts().size(), 0);
    if (!try_to_join(*planner_.plan(orbit_.links(), loose_))) return false;

    // The two darts must get opposite signs across a removed cell, and equal ones across a contracted cell.
    reducer_.merged.unite(map_.in_input(i_ + 1), a.index, b.index, (a.flipped != b.flipped) == map_.is_dual());
    if (!on_border_.empty()) on_border_[std::min(a.index, b.index)] = on_border_[a.index] || on_border_[b.index];
    record(i_, cell(i_, dart).index, std::max(a.index, b.index));
    map_.remove(i_, dart);
    return true;
}

bool RemovalPass::try_to_prune(Dart dart) {
    State& state = states_[cell(i_, dart).index];
    orbit_.take(map_, dart, 0, i_);
    const std::span<const Dart> boundary = orbit_.darts();
    state = {Status::waiting, static_cast<std::uint8_t>(std::bit_width(boundary.size()))};
    if (i_ == 0 || std::none_of(boundary.begin(), boundary.end(), [&](Dart d) { return is_loose(d); })) return false;
    loose_.clear();
    for (const Dart d : boundary) loose_.push_back(is_loose(d) ? 1 : 0);
    const RemovalPlan* plan = planner_.plan(orbit_.links(), loose_);
    if (plan == nullptr || !try_to_join(*plan)) return false;

    state.status = Status::done;
    for (const auto& [j, position] : plan->collapses) {
        record(j, cell(j, boundary[position]).index, cell(j + 1, boundary[position]).index);
    }
    // A cell that could not go before can do so only if it has a new loose facet.
    for (const Dart neighbour : map_.remove(i_, dart)) {
        if (is_loose(neighbour)) enqueue(neighbour);
    }
    return true;
}

/// Contracting an inner cell between two faces on the border would cut the merged face in two, or erase it.
bool RemovalPass::would_join_borders(Dart dart, Index a, Index b) const {
    return !on_border_.empty() && on_border_[a] && on_border_[b] && (i_ == 0 || map_.alpha(0, dart) != dart);
}

/// Whether each facet that is not loose lies on another i-cell too. Round such a facet, the passes through the cell
/// come in runs, each of which is followed here from both its ends. A facet that has only this cell around it has no
/// end.
bool RemovalPass::facets_survive(const RemovalPlan& plan) {
    const Index self = cell(i_, orbit_.darts()[0]).index;
    const auto is_inside = [&](Dart dart) { return cell(i_, dart).index == self; };
    std::size_t passes = 0;
    for (const Index position : plan.joined.back()) {
        const Dart facet = orbit_.darts()[position];
        for (Dart dart : {facet, map_.alpha(i_ + 1, facet)}) {
            if (is_inside(map_.alpha(i_, dart))) continue;
            for (; is_inside(dart); dart = map_.alpha(i_, map_.alpha(i_ + 1, dart))) ++passes;
        }
    }
    return passes == 2 * plan.joined.back().size();
}

bool RemovalPass::try_to_join(const RemovalPlan& plan) {
    if (i_ == 0) return true;
    if (!facets_survive(plan)) return false;
    if (!corners_) corners_.emplace(map_, i_, execution_);
    return corners_->try_to_join(plan, orbit_.darts());
}

/// A j-cell goes with a (j+1)-cell. In the dual reading, the first is the higher one of the input.
void RemovalPass::record(int j, Index face, Index coface) {
    reducer_.pairs.push_back(map_.is_dual() ? CellPair{map_.in_input(j), face, coface} : CellPair{j + 1, coface, face});
}

void RemovalPass::enqueue(Dart dart) {
    State& state = states_[cell(i_, dart).index];
    if (state.status != Status::waiting) return;
    state.status = Status::queued;
    queues_[state.size_class].push_back(dart);
}

std::optional<Dart> RemovalPass::dequeue() {
    for (std::deque<Dart>& queue : queues_) {
        if (queue.empty()) continue;
        const Dart dart = queue.front();
        queue.pop_front();
        return dart;
    }
    return std::nullopt;
}

}  // namespace ngmap::detail
