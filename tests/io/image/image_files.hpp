// Small image files, written byte by byte from their specifications.
#pragma once

#include <algorithm>
#include <bit>
#include <cstring>
#include <string>
#include <vector>

#include "formats.hpp"
#include "ngmap/base/error.hpp"
#include "support/images.hpp"

namespace ngmap::test {

template <class T>
std::string samples(const std::vector<T>& values, std::endian order = std::endian::little) {
    std::string bytes(values.size() * sizeof(T), '\0');
    for (std::size_t i = 0; i < values.size(); ++i) {
        char* place = &bytes[i * sizeof(T)];
        std::memcpy(place, &values[i], sizeof(T));
        if (order != std::endian::native) std::reverse(place, place + sizeof(T));
    }
    return bytes;
}

/// A zlib stream of one stored block.
inline std::string zlib_stored(const std::string& data) {
    std::uint32_t low = 1;
    std::uint32_t high = 0;
    for (const unsigned char byte : data) low = (low + byte) % 65521, high = (high + low) % 65521;
    const auto size = static_cast<std::uint16_t>(data.size());
    return std::string("\x78\x01\x01") + samples<std::uint16_t>({size, std::uint16_t(~size)}) + data +
           samples<std::uint32_t>({high << 16 | low}, std::endian::big);
}

inline std::string npy_file(const std::string& type, const std::string& shape, const std::string& data,
                            bool fortran = false) {
    std::string header = "{'descr': '";
    header.append(type).append("', 'fortran_order': ").append(fortran ? "True" : "False");
    header.append(", 'shape': (").append(shape).append("), }\n");
    return std::string("\x93NUMPY\1\0", 8) + samples<std::uint16_t>({std::uint16_t(header.size())}) + header + data;
}

struct ReadImage {
    Image image;
    std::string warnings;

    std::string voxels() const { return voxels_of(image); }
    Point position(const std::vector<Index>& doubled) const { return image.position(doubled); }
};

inline ReadImage with_warnings(Input input, const Report& report) {
    ReadImage result{std::get<Image>(std::move(input)), ""};
    for (const std::string& warning : report.warnings()) result.warnings.append(warning).append("\n");
    return result;
}

inline ReadImage read_image(const std::string& name, const std::string& bytes, const ImageOptions& options = {}) {
    Report report;
    return with_warnings(detail::read(detail::Source::from_bytes(name, bytes), {.image = options}, report), report);
}

inline ReadImage open_image(const std::string& path, const ImageOptions& options = {}) {
    Report report;
    return with_warnings(read(path, {.image = options}, &report), report);
}

/// The lengths at which a file that is cut short is read with no error.
inline std::vector<std::size_t> accepted_cuts(const std::string& name, const std::string& bytes) {
    std::vector<std::size_t> accepted;
    for (std::size_t size = 0; size < bytes.size(); ++size) {
        try {
            read_image(name, bytes.substr(0, size));
            accepted.push_back(size);
        } catch (const InputError& error) {
            if (!std::string_view(error.what()).starts_with(name)) throw;
        }
    }
    return accepted;
}

}  // namespace ngmap::test
