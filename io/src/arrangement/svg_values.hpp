// The small languages of SVG's attributes. A fault throws an InputError, to which the caller adds the place.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>

#include "arrangement/figures.hpp"

namespace ngmap::detail::svg {

using Pair = std::array<double, 2>;

/// (x, y) goes to (ax + cy + e, bx + dy + f).
struct Transform {
    double a = 1, b = 0, c = 0, d = 1, e = 0, f = 0;

    static Transform translation(double x, double y) { return {1, 0, 0, 1, x, y}; }
    Pair operator()(Pair p) const { return {a * p[0] + c * p[1] + e, b * p[0] + d * p[1] + f}; }
    /// `inner` comes first.
    Transform operator*(const Transform& inner) const;
};

/// Numbers in SVG need no separator where they can do without: "1-2.5.5" is three.
class Scanner {
public:
    explicit Scanner(std::string_view text) : rest_(text) {}

    /// Passes blanks and commas. The next character, or 0 at the end.
    char peek();
    bool at_number();
    double number();
    /// One character.
    char take();
    /// A run of letters and %, right here.
    std::string_view letters();
    [[noreturn]] void fail_expected(std::string_view what) const;

private:
    std::string_view rest_;
};

/// Draws transformed points.
class Pen {
public:
    Pen(DrawingBuilder& builder, const Transform& transform) : builder_(builder), transform_(transform) {}

    void add(Pair point);
    /// The `points` of a polyline or polygon.
    void add_points(std::string_view text);
    /// Path data. Closed subpaths become rings, and the others lines. Returns the number of curves, which it leaves
    /// out.
    std::size_t add_path(std::string_view text);

private:
    DrawingBuilder& builder_;
    Transform transform_;
};

/// The value that a `style` attribute gives a property, in lower case, or "". The last one that is !important wins,
/// or else the last one.
std::string declared_value(std::string_view style, std::string_view name);

Transform parse_transform(std::string_view text);
/// In user units. `whole` is what 100% stands for, if that is known.
double parse_length(std::string_view text, std::optional<double> whole);
/// x, y, width and height.
std::array<double, 4> parse_view_box(std::string_view text);
/// Fits a view box into a viewport of that size, as `preserveAspectRatio` says.
Transform fit(const std::array<double, 4>& box, Pair size, std::string_view aspect);

}  // namespace ngmap::detail::svg
