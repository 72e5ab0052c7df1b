// The file of `--relative FILE`.
#pragma once

#include <string>

#include "ngmap/homology/options.hpp"
#include "ngmap/io/read.hpp"

namespace ngmap::cli {

/// The file names cells of `input`: as chains in the generators' JSON form, as a facet list with the input's labels
/// or vertex numbers, as a mesh on the input's vertex numbers, or as an image of the input's shape. Vertices that
/// were welded in the input are welded in these cells too.
Subcomplex load_subcomplex(const std::string& path, const Input& input, const ReadOptions& options);

}  // namespace ngmap::cli
