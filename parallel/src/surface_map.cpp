// Pairs sides by a counting sort on their smaller vertex, in two rounds that each stay in cache. First each block of
// corners is sorted into buckets of vertices; then each bucket gathers its sides from all blocks, and is sorted by
// vertex. No two tasks write the same element, so there is no lock.
#include "ngmap/parallel/detail/surface_map.hpp"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <cstring>
#include <numeric>
#include <vector>
#include "ngmap/base/detail/tasks.hpp"

namespace ngmap::detail {
namespace {

constexpr std::size_t block_corners = 1 << 16;  // so that a place in a block takes two bytes
constexpr int min_bucket_bits = 10;
constexpr int max_bucket_count_bits = 10;
constexpr std::size_t prefetch_distance = 96;
constexpr Index max_compared_sides = 48;  // at a vertex with more, sorting beats comparing all pairs

/// The corners of each block, ordered by the bucket of their side's smaller vertex.
class BucketedSides {
public:
    BucketedSides(const SurfaceMap& map, const Execution& execution)
        : bits_(
              std::max(min_bucket_bits, static_cast<int>(std::bit_width(map.vertex_count())) - max_bucket_count_bits)),
          buckets_((map.vertex_count() >> bits_) + 1),
          places_(map.corner_count()),
          starts_(block_count(map.corner_count(), block_corners) * (buckets_ + 1)) {
        touch_pages(places_.data(), places_.size() * sizeof(std::uint16_t), execution);
        run_blocks(execution, "sorting edges", map.corner_count(), block_corners,
                   [&](Block block) { sort_block(map, block); });
    }

    std::size_t bucket_count() const { return buckets_; }
    std::size_t bucket_width() const { return std::size_t{1} << bits_; }

    /// Sets `corners` to those of a bucket, in rising order.
    void gather(std::size_t bucket, Buffer<Index>& corners) const {
        corners.clear();
        Index first = 0;
        for (std::size_t row = bucket; row < starts_.size(); row += buckets_ + 1, first += block_corners) {
            const std::uint16_t* places = places_.data() + first;
            const std::size_t size = corners.size();
            corners.resize(size + starts_[row + 1] - starts_[row]);
            std::transform(places + starts_[row], places + starts_[row + 1], corners.data() + size,
                           [first](std::uint16_t place) { return first + place; });
        }
    }

private:
    void sort_block(const SurfaceMap& map, Block block) {
        const std::size_t size = block.end - block.begin;
        Buffer<std::uint16_t> bucket_of(size);
        std::vector<Index> next(buckets_ + 1);
        for (std::size_t place = 0; place < size; ++place) {
            const auto corner = static_cast<Index>(block.begin + place);
            bucket_of[place] = std::min(map.from(corner), map.to(corner)) >> bits_;
            ++next[bucket_of[place] + 1];
        }
        std::partial_sum(next.begin(), next.end(), next.begin());
        std::ranges::copy(next, starts_.data() + block.number * (buckets_ + 1));
        for (std::size_t place = 0; place < size; ++place) places_[block.begin + next[bucket_of[place]]++] = place;
    }

    int bits_;
    std::size_t buckets_;
    Buffer<std::uint16_t> places_;
    Buffer<Index> starts_;  // for each block, where each bucket starts in it
};

/// One thread's room for pairing the sides of a bucket. A side is known by its dart at the smaller vertex.
class SideMatcher {
public:
    void pair_bucket(const SurfaceMap& map, const BucketedSides& sides, std::size_t bucket, Index* links,
                     IndexLists& branching) {
        sides.gather(bucket, corners_);
        if (corners_.empty()) return;
        sort_by_vertex(map, sides.bucket_width(), links);
        Index begin = 0;
        for (const Index end : ends_) {
            if (end - begin <= max_compared_sides) compare_all(begin, end);
            else compare_sorted(begin, end);
            begin = end;
        }
        link_sides(links, branching);
    }

private:
    using Lanes = Index __attribute__((vector_size(16)));
    static constexpr Index lane_count = sizeof(Lanes) / sizeof(Index);

    struct Side {
        Index near;  // the smaller vertex, within the bucket
        Index far;
        Index dart;
    };

    static Lanes load(const Index* place) {
        Lanes lanes;
        std::memcpy(&lanes, place, sizeof lanes);
        return lanes;
    }

    void sort_by_vertex(const SurfaceMap& map, std::size_t width, const Index* links) {
        sides_.resize(corners_.size());
        ends_.assign(width + 1, 0);
        for (std::size_t i = 0; i < corners_.size(); ++i) {
            const Index ahead = corners_[std::min(i + prefetch_distance, corners_.size() - 1)];
            __builtin_prefetch(map.faces().indices().data() + ahead);
            __builtin_prefetch(links + ahead, 1, 2);
            const Index a = map.from(corners_[i]);
            const Index b = map.to(corners_[i]);
            const Index near = a < b ? a : b;
            sides_[i] = {near & static_cast<Index>(width - 1), a ^ b ^ near, 2 * corners_[i] + (a > b ? 1 : 0)};
            ++ends_[sides_[i].near + 1];
        }
        std::partial_sum(ends_.begin(), ends_.end(), ends_.begin());
        for (Buffer<Index>* array : {&far_, &darts_, &counts_, &others_}) array->resize(sides_.size() + 2 * lane_count);
        std::fill(far_.end() - 2 * lane_count, far_.end(), 0);
        for (const Side& side : sides_) {
            const Index place = ends_[side.near]++;
            far_[place] = side.far;
            darts_[place] = side.dart;
        }
    }

    /// For each side at one vertex, counts the sides of its edge and XORs their darts. Eight sides go at once and
    /// without a branch; what spills past `end` is overwritten by the next vertex.
    void compare_all(Index begin, Index end) {
        for (Index first = begin; first < end; first += 2 * lane_count) {
            const Lanes far[2] = {load(&far_[first]), load(&far_[first + lane_count])};
            Lanes counts[2] = {};
            Lanes others[2] = {};
            for (Index side = begin; side < end; ++side) {
                for (int half = 0; half < 2; ++half) {
                    const auto same = reinterpret_cast<Lanes>(far[half] == far_[side]);
                    counts[half] -= same;
                    others[half] ^= same & darts_[side];
                }
            }
            std::memcpy(&counts_[first], counts, sizeof counts);
            std::memcpy(&others_[first], others, sizeof others);
        }
    }

    void compare_sorted(Index begin, Index end) {
        std::vector<std::pair<Index, Index>> sorted;
        for (Index side = begin; side < end; ++side) sorted.emplace_back(far_[side], side);
        std::sort(sorted.begin(), sorted.end());
        for (std::size_t first = 0, last = 0; first < sorted.size(); first = last) {
            Index others = 0;
            for (; last < sorted.size() && sorted[last].first == sorted[first].first; ++last) {
                others ^= darts_[sorted[last].second];
            }
            for (std::size_t i = first; i < last; ++i) {
                counts_[sorted[i].second] = last - first;
                others_[sorted[i].second] = others;
            }
        }
    }

    void link_sides(Index* links, IndexLists& branching) {
        std::vector<Side> crowded;
        Index near = 0;
        for (Index side = 0; side < sides_.size(); ++side) {
            const Index dart = darts_[side];
            if (counts_[side] == 2) [[likely]] {
                links[dart / 2] = others_[side] ^ (dart & ~Index{1});
            } else if (counts_[side] == 1) {
                links[dart / 2] = dart & ~Index{1};
            } else {
                links[dart / 2] = dart | 1;
                while (ends_[near] <= side) ++near;
                crowded.push_back({near, far_[side], dart});
            }
        }
        list_branching(crowded, branching);
    }

    static void list_branching(std::vector<Side>& crowded, IndexLists& branching) {
        const auto edge = [](const Side& side) { return std::pair(side.near, side.far); };
        std::stable_sort(crowded.begin(), crowded.end(),
                         [&](const Side& a, const Side& b) { return edge(a) < edge(b); });
        std::vector<Index> corners;
        for (std::size_t i = 0; i < crowded.size(); ++i) {
            corners.push_back(crowded[i].dart / 2);
            if (i + 1 < crowded.size() && edge(crowded[i + 1]) == edge(crowded[i])) continue;
            branching.push_back(corners);
            corners.clear();
        }
    }

    Buffer<Index> corners_;
    Buffer<Side> sides_;
    Buffer<Index> ends_;  // of each vertex's sides in the four arrays below
    Buffer<Index> far_;
    Buffer<Index> darts_;
    Buffer<Index> counts_;
    Buffer<Index> others_;
};

}  // namespace

SurfaceMap::SurfaceMap(const IndexLists& faces, std::size_t vertex_count, Buffer<Index> links)
    : faces_(&faces),
      vertices_(faces.indices().data()),
      vertex_count_(vertex_count),
      triangles_(faces.width() == 3),
      face_of_(triangles_ ? 0 : corner_count()),
      links_(std::move(links)) {
    if (triangles_) return;
    for (Index face = 0; face < faces.size(); ++face) {
        std::fill(face_of_.data() + faces.start(face), face_of_.data() + faces.start(face + 1), face);
    }
}

SurfaceMap::SurfaceMap(const IndexLists& faces, std::size_t vertex_count, const Execution& execution)
    : SurfaceMap(faces, vertex_count, Buffer<Index>(faces.indices().size())) {
    touch_pages(links_.data(), links_.size() * sizeof(Index), execution);
    const BucketedSides sides(*this, execution);
    std::vector<SideMatcher> matchers(thread_count(execution));
    std::vector<IndexLists> branching(sides.bucket_count());
    run_tasks(execution, "pairing edges", sides.bucket_count(), [&](std::size_t bucket, unsigned worker) {
        matchers[worker].pair_bucket(*this, sides, bucket, links_.data(), branching[bucket]);
    });
    for (const IndexLists& edges : branching) {
        for (const IndexLists::List corners : edges) branching_edges_.push_back(corners);
    }
}

}  // namespace ngmap::detail
