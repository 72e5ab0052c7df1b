#include "matching.hpp"

#include <array>
#include "ngmap/base/detail/checked_count.hpp"
#include "ngmap/base/detail/tasks.hpp"

namespace ngmap::detail {
namespace {

constexpr std::size_t matching_grain = 512;

/// Smaller boxes give tighter loops and shorter paths, and leave more cells to the algebra.
std::size_t box_side(int dimension) { return dimension <= 2 ? 64 : dimension == 3 ? 32 : 16; }

}  // namespace

GridMatching::GridMatching(const CellGrid& grid, const Execution& execution)
    : grid_(grid), row_size_(grid.types() + grid.dimension()), table_(grid.words() * row_size_) {
    run_blocks(execution, "finding cells", grid.words(), matching_grain, [&](Block block) {
        std::array<Word, matching_grain> scratch;
        const std::span<Word> cells(scratch.data(), block.end - block.begin);
        for (CellType type = 0; type < grid.types(); ++type) {
            grid.find_cells(type, block.begin, cells);
            for (std::size_t i = 0; i < cells.size(); ++i) table_[(block.begin + i) * row_size_ + type] = cells[i];
        }
    });
    for (int axis = 0; axis < grid.dimension(); ++axis) mark_cuts(axis);
}

void GridMatching::mark_cuts(int axis) {
    Buffer<Word> cuts(grid_.words(), 0);
    const std::size_t side = box_side(grid_.dimension());
    for (std::size_t layer = side; layer < grid_.length(axis); layer += side) grid_.mark_layer(axis, layer, cuts);
    if (grid_.is_periodic(axis)) grid_.mark_layer(axis, grid_.length(axis), cuts);
    for (std::size_t word = 0; word < cuts.size(); ++word) table_[word * row_size_ + grid_.types() + axis] = cuts[word];
}

/// The rule of `first_match`, on 64 points at once.
void GridMatching::find_critical(std::size_t word, std::vector<Word>& free, std::vector<GridCell>& found) const {
    const CellType types = grid_.types();
    free.assign(row(word), row(word) + types);
    for (int axis = 0; axis < grid_.dimension(); ++axis) {
        const CellType along = CellType{1} << axis;
        const Word uncut = ~row(word)[types + axis];
        for (CellType type = along; type < types; type = (type + 1) | along) {
            const Word matched = free[type] & free[type - along] & uncut;
            free[type] ^= matched;
            free[type - along] ^= matched;
        }
    }
    const auto first = static_cast<std::ptrdiff_t>(found.size());
    for (CellType type = 0; type < types; ++type) {
        for_each_bit(free[type], 64 * word, [&](std::size_t point) { found.push_back(grid_.cell(point, type)); });
    }
    std::sort(found.begin() + first, found.end());
}

std::vector<Buffer<GridCell>> GridMatching::critical_cells(const Execution& execution) const {
    std::vector<std::vector<GridCell>> found(block_count(grid_.words(), matching_grain));
    run_blocks(execution, "matching cells", grid_.words(), matching_grain, [&](Block block) {
        std::vector<Word> free;
        for (std::size_t word = block.begin; word < block.end; ++word) find_critical(word, free, found[block.number]);
    });
    std::vector<Buffer<GridCell>> cells(grid_.dimension() + 1);
    for (std::vector<GridCell>& part : found) {
        for (const GridCell cell : std::exchange(part, {})) cells[count_bits(grid_.type(cell))].push_back(cell);
    }
    for (const Buffer<GridCell>& list : cells) checked_count(list.size(), "critical cells");
    return cells;
}

}  // namespace ngmap::detail
