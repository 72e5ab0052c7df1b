// Reading a file of any kind, to compare what it holds.
#pragma once

#include <string>

#include "samples/samples.hpp"

namespace ngmap::test {

struct Content {
    std::string text;      ///< The cells, the coordinates and the values; or the message of a refusal.
    std::string warnings;  ///< One a line.
    bool is_refused = false;
};

/// Reads `path` by the public function for the sample's kind of file.
Content content_of(const Sample& sample, const std::string& path);
/// The same on other bytes than the sample's own, and under another name if one is given.
Content content_of_bytes(const Sample& sample, const std::string& bytes, const std::string& name = "");

}  // namespace ngmap::test
