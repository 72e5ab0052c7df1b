// Images for tests.
#pragma once

#include <random>
#include <vector>

#include "ngmap/chain/detail/voxel_count.hpp"
#include "ngmap/chain/image.hpp"

namespace ngmap::test {

using Voxel = std::vector<std::size_t>;

/// Calls `visit` on each voxel of a shape, with the last axis fastest.
template <class Visit>
void for_each_voxel(const Image::Shape& shape, Visit visit) {
    Voxel voxel(shape.size());
    for (std::size_t left = detail::voxel_count(shape); left > 0; --left) {
        visit(static_cast<const Voxel&>(voxel));
        for (std::size_t axis = shape.size(); axis-- > 0 && ++voxel[axis] == shape[axis];) voxel[axis] = 0;
    }
}

template <class Rule>
Image image_where(const Image::Shape& shape, Rule is_foreground, Layout layout = Layout::last_fastest) {
    Image image(shape, layout);
    for_each_voxel(shape, [&](const Voxel& voxel) { image.set(voxel, is_foreground(voxel)); });
    return image;
}

/// Each voxel is foreground with a chance of `percent` in 100.
inline Image noise_image(const Image::Shape& shape, unsigned percent, std::mt19937& random,
                         Layout layout = Layout::last_fastest) {
    return image_where(
        shape, [&](const Voxel&) { return random() % 100 < percent; }, layout);
}

/// The voxels as 0s and 1s, with the last axis fastest.
inline std::string voxels_of(const Image& image) {
    std::string digits;
    for_each_voxel(image.shape(), [&](const Voxel& voxel) { digits += image.at(voxel) ? '1' : '0'; });
    return digits;
}

}  // namespace ngmap::test
