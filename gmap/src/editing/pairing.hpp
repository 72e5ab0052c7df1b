// Darts matched two by two, for a link that is yet to be made.
#pragma once

#include <utility>

#include "ngmap/gmap/any_gmap.hpp"
#include "ngmap/gmap/detail/dart_set.hpp"

namespace ngmap::detail {

/// An involution without fixed points on a set of darts, which commutes with the given links of the map.
class Pairing {
public:
    Pairing(const AnyGMap& map, Involutions involutions) : map_(&map), involutions_(std::move(involutions)) {}

    /// Pairs `a` with `b`, and each dart of the orbit of `a` with the one that the same links reach from `b`.
    /// False if a dart would get two partners, or itself; the pairing is then of no more use.
    bool add(Dart a, Dart b) {
        std::size_t next = darts_.size();
        if (a == b || !pair(a, b)) return false;
        for (; next < darts_.size(); next += 2) {
            for (int j = 0; j <= map_->dimension(); ++j) {
                if (!involutions_.contains(j)) continue;
                if (!pair(map_->alpha(j, darts_[next]), map_->alpha(j, darts_[next + 1]))) return false;
            }
        }
        return true;
    }

    /// The darts at positions 2k and 2k + 1 are partners.
    const DartSet& darts() const { return darts_; }

private:
    bool pair(Dart a, Dart b) {
        if (darts_.insert(a)) return darts_.insert(b);
        return darts_[darts_.find(a) ^ 1] == b;
    }

    const AnyGMap* map_;
    Involutions involutions_;
    DartSet darts_;
};

}  // namespace ngmap::detail
