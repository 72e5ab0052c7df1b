// A sum of cells that is worked off from its highest cell down.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "ngmap/chain/detail/cell_grid.hpp"

namespace ngmap::detail {

struct GridTerm {
    GridCell cell = 0;
    Integer value{};
};

/// A heap, in which the terms of one cell meet and cancel when they reach the top.
class TermQueue {
public:
    void add(GridCell cell, Integer value) {
        heap_.push_back({cell, std::move(value)});
        std::push_heap(heap_.begin(), heap_.end(), Lower());
    }

    /// Removes the highest cell whose coefficient is not zero.
    std::optional<GridTerm> take() {
        while (!heap_.empty()) {
            GridTerm sum = pop();
            while (!heap_.empty() && heap_.front().cell == sum.cell) sum.value += pop().value;
            if (!sum.value.is_zero()) return sum;
        }
        return std::nullopt;
    }

private:
    struct Lower {
        bool operator()(const GridTerm& a, const GridTerm& b) const { return a.cell < b.cell; }
    };

    GridTerm pop() {
        std::pop_heap(heap_.begin(), heap_.end(), Lower());
        GridTerm top = std::move(heap_.back());
        heap_.pop_back();
        return top;
    }

    std::vector<GridTerm> heap_;
};

/// Names the cells, which must differ.
inline Chain named_chain(const CellGrid& grid, int dimension, std::span<const GridTerm> terms) {
    const std::size_t width = grid.name_size();
    Chain chain{dimension};
    chain.coefficients.reserve(terms.size());
    Buffer<Index> names(terms.size() * width);
    for (const GridTerm& term : terms) {
        grid.name(term.cell, std::span(names).subspan(chain.size() * width, width));
        chain.coefficients.push_back(term.value);
        if (width == 0) chain.cells.push_back({});
    }
    if (width != 0) chain.cells = IndexLists::of_width(width, std::move(names));
    return chain;
}

}  // namespace ngmap::detail
