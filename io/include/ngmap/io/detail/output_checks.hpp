// The refusals of the writers, for a program to make before it does any work.
#pragma once

#include <string>
#include "ngmap/io/read.hpp"

namespace ngmap::detail {

/// Throws the OutputError that `write` would if the extension names no format, so that no work is done in vain.
void check_is_writable_format(const std::string& path);

/// Throws the OutputError that `write_arrangement` would if the extension names no format.
void check_is_arrangement_format(const std::string& path);

/// The same for `write_generators`.
void check_is_generators_format(const std::string& path);

/// Throws what `write_generators` would for an input that has no coordinates, before any work is done.
void check_can_draw(const std::string& path, const Input& input);

}  // namespace ngmap::detail
