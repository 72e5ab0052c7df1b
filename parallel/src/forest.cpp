#include "forest.hpp"

#include <numeric>

#include "ngmap/base/detail/checked_count.hpp"
#include "ngmap/chain/index_lists.hpp"

namespace ngmap::detail {
namespace {

/// For each vertex, the steps that leave it.
IndexLists steps_by_vertex(std::size_t vertex_count, const Buffer<Forest::Edge>& edges) {
    Buffer<Index> starts(vertex_count + 1, 0);
    for (const Forest::Edge& edge : edges) ++starts[edge.from], ++starts[edge.to];
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    Buffer<Index> steps(checked_count(2 * edges.size(), "ends of edges"));
    for (auto edge = static_cast<Index>(edges.size()); edge-- > 0;) {
        steps[--starts[edges[edge].to]] = 2 * edge + 1;
        steps[--starts[edges[edge].from]] = 2 * edge;
    }
    return IndexLists::from_starts(std::move(starts), std::move(steps));
}

}  // namespace

Forest::Forest(std::size_t vertex_count, Buffer<Edge> edges)
    : edges_(std::move(edges)), nodes_(vertex_count, {no_index, no_index, no_index}) {
    const IndexLists steps = steps_by_vertex(vertex_count, edges_);
    std::vector<bool> contracted(edges_.size());
    Buffer<Index> queue;
    for (Index root = 0; root < vertex_count; ++root) {
        if (nodes_[root].depth != no_index) continue;
        roots_.push_back(root);
        nodes_[root].depth = 0;
        queue.assign(1, root);
        for (std::size_t i = 0; i < queue.size(); ++i) {
            const Index vertex = queue[i];
            for (const Index step : steps[vertex]) {
                const Index child = edges_[step / 2].from ^ edges_[step / 2].to ^ vertex;
                if (nodes_[child].depth != no_index) continue;
                nodes_[child] = {nodes_[vertex].depth + 1, vertex, step ^ 1};
                contracted[step / 2] = true;
                queue.push_back(child);
            }
        }
    }
    for (Index edge = 0; edge < edges_.size(); ++edge) {
        if (!contracted[edge]) loops_.push_back(edge);
    }
}

std::vector<Index> Forest::cycle(Index loop) const {
    std::vector<Index> steps{2 * loop};
    std::vector<Index> way_down;
    for (Index head = edges_[loop].to, tail = edges_[loop].from; head != tail;) {
        if (nodes_[head].depth >= nodes_[tail].depth) {
            steps.push_back(nodes_[head].step_up);
            head = nodes_[head].parent;
        } else {
            way_down.push_back(nodes_[tail].step_up ^ 1);
            tail = nodes_[tail].parent;
        }
    }
    steps.insert(steps.end(), way_down.rbegin(), way_down.rend());
    return steps;
}

}  // namespace ngmap::detail
