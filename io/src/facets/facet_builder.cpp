#include "facet_builder.hpp"

#include <algorithm>
#include <charconv>
#include <iterator>
#include <utility>

#include "encoding.hpp"
#include "ngmap/base/detail/checked_count.hpp"
#include "ngmap/base/detail/wording.hpp"
#include "tokenizer.hpp"

namespace ngmap::detail {

std::optional<std::int64_t> plain_integer(std::string_view label) {
    std::int64_t number = 0;
    const auto [end, error] = std::from_chars(label.data(), label.data() + label.size(), number);
    if (error != std::errc() || end != label.data() + label.size()) return std::nullopt;
    if (label.starts_with("-0") || (label.starts_with('0') && label.size() > 1)) return std::nullopt;
    return number;
}

Index FacetBuilder::vertex_of(std::string_view label) {
    // A table is several times faster than hashing, and nearly all files count their vertices.
    constexpr std::int64_t tabled_numbers = 1 << 24;
    const std::int64_t number = plain_integer(label).value_or(-1);
    const bool tabled = number >= 0 && number < tabled_numbers;
    if (tabled) {
        if (std::cmp_greater_equal(number, vertex_of_number_.size())) vertex_of_number_.resize(number + 1, no_index);
        if (vertex_of_number_[number] != no_index) return vertex_of_number_[number];
    } else if (const auto found = vertex_of_word_.find(label); found != vertex_of_word_.end()) {
        return found->second;
    }
    const Index vertex = checked_count(labels_.size(), "vertices");
    labels_.emplace_back(label);
    last_facet_.push_back(~std::size_t{0});
    (tabled ? vertex_of_number_[number] : vertex_of_word_[labels_.back()]) = vertex;
    return vertex;
}

void FacetBuilder::add_vertex(std::string_view label) {
    const Index vertex = vertex_of(label);
    if (std::exchange(last_facet_[vertex], facets_.size()) == facets_.size()) ++repeats_;
    else open_facet_.push_back(vertex);
}

void FacetBuilder::end_facet() {
    if (!open_facet_.empty()) facets_.push_back(open_facet_);
    open_facet_.clear();
}

void FacetBuilder::sort_integer_labels() {
    std::vector<std::pair<std::int64_t, Index>> order;
    for (const std::string& label : labels_) {
        const auto number = plain_integer(label);
        if (!number) return;
        order.emplace_back(*number, static_cast<Index>(order.size()));
    }
    std::ranges::sort(order);
    std::vector<Index> renumbered(order.size());
    for (Index vertex = 0; vertex < order.size(); ++vertex) {
        renumbered[order[vertex].second] = vertex;
        labels_[vertex] = std::to_string(order[vertex].first);
    }
    for (Index& vertex : facets_.indices()) vertex = renumbered[vertex];
}

SimplicialComplex FacetBuilder::finish(const Source& source, Report& report) {
    if (facets_.empty()) source.fail("the file lists no facets");
    if (repeats_ != 0) report.warn("ignored " + count_of(repeats_, "repeat") + " of a vertex within a facet");
    const auto is_odd_number = [](const std::string& label) {
        const bool padded = label.size() > 1 && (label.front() == '0' || label.front() == '+');
        return (padded || label.find('.') != std::string::npos) && to_real(label);
    };
    if (const auto odd = std::ranges::find_if(labels_, is_odd_number); odd != labels_.end()) {
        report.warn("took " + count_of(std::ranges::count_if(labels_, is_odd_number), "number") + " such as " +
                    in_quotes(*odd) + " as names of vertices, which are equal only if they are spelled alike");
    }
    sort_integer_labels();
    return {std::move(facets_), {std::make_move_iterator(labels_.begin()), std::make_move_iterator(labels_.end())}};
}

}  // namespace ngmap::detail
