// Writing a mesh, a facet list, an image or a Gmap in any format that can hold it.
#pragma once

#include <string>

#include "ngmap/io/read.hpp"

namespace ngmap {

/// Writes in the format that the extension names, gzipped if ".gz" follows. The file has the homology of `input`:
/// cells are subdivided where the format needs it, and `report` hears of that. What the format cannot hold throws an
/// OutputError that says why. A failure leaves the old file whole.
void write(const std::string& path, const Input& input, const Execution& execution = {}, Report* report = nullptr);

}  // namespace ngmap
