#include "pruner.hpp"

#include <algorithm>
#include <vector>
#include "ngmap/base/detail/tasks.hpp"

namespace ngmap::detail {
namespace {

constexpr std::size_t block_vertices = 1 << 14;
// An atomic operation waits for its word alone, so the words of this many are asked for beforehand, all at once.
constexpr std::size_t batch_size = 64;

}  // namespace

Pruner::Pruner(std::size_t vertex_count, const Execution& execution) : words_(vertex_count) {
    constexpr std::size_t page_of_words = 1 << 18;
    run_blocks(execution, "counting degrees", vertex_count, page_of_words,
               [&](Block block) { std::fill(words_.data() + block.begin, words_.data() + block.end, 0); });
}

template <class Test>
Buffer<Index> Pruner::select(Block block, Test test) const {
    Index chosen[block_vertices];
    Index* end = chosen;
    for (auto vertex = static_cast<Index>(block.begin); vertex < block.end; ++vertex) {
        *end = vertex;
        end += test(degree(words_[vertex])) ? 1 : 0;
    }
    return {chosen, end};
}

void Pruner::add_edges(const SurfaceMap& map, std::span<const Index> sides) {
    for (std::size_t first = 0; first < sides.size(); first += batch_size) {
        const std::size_t count = std::min(batch_size, sides.size() - first);
        Index ends[2 * batch_size];
        for (std::size_t i = 0; i < count; ++i) {
            __builtin_prefetch(&words_[ends[2 * i] = map.from(sides[first + i])], 1);
            __builtin_prefetch(&words_[ends[2 * i + 1] = map.to(sides[first + i])], 1);
        }
        for (std::size_t i = 0; i < 2 * count; ++i)
            word(ends[i]).fetch_add(end_towards(ends[i ^ 1]), std::memory_order_relaxed);
    }
}

// The thread that brings a degree down to 1 takes that vertex over. It goes round all its leaves in turn, rather than
// down one path, so that it has batches to ask for.
std::size_t Pruner::prune_from(Buffer<Index>& leaves) {
    std::size_t pruned = 0;
    while (!leaves.empty()) {
        pruned += leaves.size();
        std::size_t kept = 0;
        for (std::size_t first = 0; first < leaves.size(); first += batch_size) {
            const std::size_t count = std::min(batch_size, leaves.size() - first);
            Index stems[batch_size];
            for (std::size_t i = 0; i < count; ++i) {
                stems[i] = neighbours(word(leaves[first + i]).load(std::memory_order_relaxed));
                __builtin_prefetch(&words_[stems[i]], 1);
            }
            for (std::size_t i = 0; i < count; ++i) {
                const std::uint64_t before =
                    word(stems[i]).fetch_sub(end_towards(leaves[first + i]), std::memory_order_relaxed);
                leaves[kept] = stems[i];
                kept += degree(before) == 2 ? 1 : 0;
            }
        }
        leaves.resize(kept);
    }
    return pruned;
}

void Pruner::prune(const Execution& execution) {
    std::vector<Buffer<Index>> leaves(block_count(words_.size(), block_vertices));
    run_blocks(execution, "finding dangling edges", words_.size(), block_vertices,
               [&](Block block) { leaves[block.number] = select(block, [](Index degree) { return degree == 1; }); });
    std::atomic<std::size_t> pruned = 0;
    run_tasks(execution, "removing dangling edges", leaves.size(),
              [&](std::size_t block, unsigned /*worker*/) { pruned += prune_from(leaves[block]); });
    pruned_count_ = pruned;
}

Buffer<Index> Pruner::number_the_rest(const Execution& execution) {
    std::vector<Buffer<Index>> blocks(block_count(words_.size(), block_vertices));
    run_blocks(execution, "numbering vertices", words_.size(), block_vertices,
               [&](Block block) { blocks[block.number] = select(block, [](Index degree) { return degree > 1; }); });
    Buffer<Index> rest;
    for (const Buffer<Index>& block : blocks) rest.insert(rest.end(), block.begin(), block.end());
    for (std::uint64_t i = 0; i < rest.size(); ++i) words_[rest[i]] = i << 32 | pinned;
    return rest;
}

}  // namespace ngmap::detail
