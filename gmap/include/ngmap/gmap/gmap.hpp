// A generalized map whose dimension is known at compile time.
#pragma once

#include <utility>

#include "ngmap/gmap/any_gmap.hpp"
#include "ngmap/gmap/detail/checks.hpp"

namespace ngmap {

/// An AnyGMap with forms of its operations whose indices the compiler checks. Do not assign a map of another
/// dimension to it through a reference to its base.
template <int N>
class GMap : public AnyGMap {
    static_assert(N >= 0);

    template <int I>
    static constexpr bool has_link = 0 <= I&& I <= N;

public:
    GMap() : AnyGMap(N) {}
    /// Throws an InputError if `map` has another dimension.
    GMap(AnyGMap map) : AnyGMap(std::move(map)) { detail::check_dimension(*this, N); }

    static constexpr int dimension() { return N; }

    Dart alpha(int i, Dart dart) const { return Dart(links()[dart.index * std::size_t{N + 1} + i]); }
    using AnyGMap::is_free;
    using AnyGMap::is_sewable;
    using AnyGMap::sew;
    using AnyGMap::unsew;

    /// `alpha<0, 1>(dart)` follows α0, then α1.
    template <int... I>
    Dart alpha(Dart dart) const {
        static_assert((has_link<I> && ...));
        ((dart = alpha(I, dart)), ...);
        return dart;
    }

    template <int I>
    bool is_free(Dart dart) const {
        return alpha<I>(dart) == dart;
    }

    template <int I>
    bool is_sewable(Dart a, Dart b) const {
        static_assert(has_link<I>);
        return is_sewable(I, a, b);
    }

    template <int I>
    void sew(Dart a, Dart b) {
        static_assert(has_link<I>);
        sew(I, a, b);
    }

    template <int I>
    void unsew(Dart dart) {
        static_assert(has_link<I>);
        unsew(I, dart);
    }
};

}  // namespace ngmap
