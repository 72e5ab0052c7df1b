// Values of any type on the cells of a map.
#pragma once

#include <functional>
#include <memory>

namespace ngmap {

/// What becomes of values when an edit merges or splits their cells. The callbacks work on copies, so one that
/// throws cancels the edit. They must not use the map.
template <class T>
struct AttributeRules {
    /// Two cells that both have a value become one. With no callback, `kept` stays as it is.
    std::function<void(T& kept, const T& gone)> merge{};
    /// A cell that has a value falls in two. The pieces start with equal values.
    std::function<void(T& original, T& copy)> split{};
};

/// The key to values that `AnyGMap::add_attribute` returns. It serves for that map and for its copies.
template <class T>
class Attribute {
    friend class AnyGMap;
    std::shared_ptr<const void> identity_;
};

}  // namespace ngmap
