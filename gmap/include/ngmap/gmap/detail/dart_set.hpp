// The darts that a local walk has met.
#pragma once

#include <cstddef>
#include <utility>
#include <vector>

#include "ngmap/gmap/dart.hpp"

namespace ngmap::detail {

/// Darts in the order of their insertion. Time and memory depend on the set alone, not on the map, and a set that is
/// cleared and filled again allocates nothing.
class DartSet {
public:
    std::size_t size() const { return darts_.size(); }
    bool empty() const { return darts_.empty(); }
    Dart operator[](std::size_t position) const { return darts_[position]; }
    auto begin() const { return darts_.begin(); }
    auto end() const { return darts_.end(); }

    /// The dart's position, or no_index.
    Index find(Dart dart) const { return table_.empty() ? no_index : table_[place_of(dart)]; }
    bool contains(Dart dart) const { return find(dart) != no_index; }

    /// False if the dart was there.
    bool insert(Dart dart) {
        if (4 * darts_.size() >= table_.size()) grow();
        Index& position = table_[place_of(dart)];
        if (position != no_index) return false;
        darts_.push_back(dart);
        position = static_cast<Index>(darts_.size() - 1);
        return true;
    }

    void clear() { table_.clear(), darts_.clear(); }
    std::vector<Dart> release() && { return std::move(darts_); }

private:
    /// Where the dart is in the table, or would go.
    std::size_t place_of(Dart dart) const {
        std::size_t place = dart.index * 0x9E3779B97F4A7C15 >> shift_;
        while (table_[place] != no_index && darts_[table_[place]] != dart) place = (place + 1) & (table_.size() - 1);
        return place;
    }
    void grow();

    std::vector<Dart> darts_;
    std::vector<Index> table_;  // positions in darts_, by open addressing; its size is 2^(64 - shift_)
    int shift_ = 0;
};

}  // namespace ngmap::detail
