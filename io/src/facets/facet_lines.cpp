// One facet a line, with blanks, commas or semicolons between its labels.
#include <algorithm>

#include "encoding.hpp"
#include "facet_builder.hpp"
#include "facet_words.hpp"
#include "label_rules.hpp"
#include "ngmap/base/detail/wording.hpp"

namespace ngmap::detail {
namespace {

constexpr Syntax line_syntax{.separators = ",;", .by_line = true};

/// In the manner of Matlab or C++. The tokenizer deals with #.
bool at_comment(const Tokenizer& words) { return words.rest().starts_with('%') || words.rest().starts_with("//"); }

bool at_facet_end(Tokenizer& words) { return words.at_line_end() || at_comment(words); }

/// False at the end of the file.
bool find_facet_line(Tokenizer& words) {
    while (!words.at_end() && at_comment(words)) words.skip_line();
    return !words.at_end();
}

std::string_view unquoted(std::string_view label) {
    const bool quoted = label.size() > 2 && label.front() == label.back() && is_quote(label[0]);
    return quoted ? label.substr(1, label.size() - 2) : label;
}

void read_facet_line(Tokenizer& words, FacetBuilder& builder) {
    std::string storage;
    for (Separators separators; !at_facet_end(words); separators.after_label(words)) {
        separators.before_label(words);
        const bool is_bare = !is_quote(words.rest().front());
        const std::string_view label = read_label(words, storage);
        if (is_bare) check_bare_label(words, label);
        builder.add_vertex(label);
    }
    builder.end_facet();
}

/// A first line with words, above nothing but numbers. One that is as long as the next line and mostly numbers is
/// rather a facet with a named vertex.
bool is_title(Tokenizer words) {
    const auto is_number = [](std::string_view label) { return to_real(unquoted(label)).has_value(); };
    std::size_t length = 0;
    std::size_t numbers = 0;
    for (; !at_facet_end(words); ++length) numbers += is_number(words.word("a label")) ? 1 : 0;
    if (numbers == length || !find_facet_line(words)) return false;
    std::size_t next_length = 0;
    for (Tokenizer next = words; !at_facet_end(next); ++next_length) next.word("a label");
    if (length == next_length && 2 * numbers > length) return false;
    while (find_facet_line(words)) {
        if (!is_number(words.word("a label"))) return false;
    }
    return true;
}

/// Some programs start with the numbers of vertices and facets, which nothing but their values tells from a facet.
bool may_be_counts(const SimplicialComplex& complex) {
    const IndexLists& facets = complex.facets;
    if (facets.size() < 3 || facets[0].size() > 2) return false;
    for (std::size_t facet = 1; facet < facets.size(); ++facet) {
        if (facets[facet].size() <= facets[0].size()) return false;
    }
    const std::string count = std::to_string(facets.size() - 1);
    return std::ranges::any_of(facets[0], [&](Index vertex) { return complex.labels[vertex] == count; });
}

}  // namespace

bool has_lines_of_numbers(const Source& source) {
    const std::string_view start = source.first_text();
    Tokenizer words(source, start.substr(0, source.is_sampled() ? start.find_last_of(" \t\r\n,;") : start.size()),
                    line_syntax);
    if (!find_facet_line(words)) return false;
    if (is_title(words)) words.skip_line();
    while (find_facet_line(words)) {
        if (!number_of_label(unquoted(words.word("a label")))) return false;
    }
    return true;
}

SimplicialComplex read_facet_lines(const Source& source, Report& report) {
    Tokenizer words(source, line_syntax);
    if (find_facet_line(words) && is_title(words)) report.warn("ignored 1 title line, " + in_quotes(words.line()));
    FacetBuilder builder(source);
    while (find_facet_line(words)) read_facet_line(words, builder);
    SimplicialComplex complex = builder.finish(report);
    if (may_be_counts(complex)) {
        report.warn("took the first line as a facet. If it counts the " + count_of(complex.facets.size() - 1, "facet") +
                    " below it, put # before it");
    }
    return complex;
}

}  // namespace ngmap::detail
