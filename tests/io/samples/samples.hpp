// Small sound files of every format that ngmap reads. The tests vary them, and the fuzzer starts from them.
#pragma once

#include <string>
#include <vector>

namespace ngmap::test {

struct Sample {
    std::string name;  ///< Chains are in files named "*.chains".
    std::string bytes;
    bool is_text = true;
    /// For a format that comes as a pair of files: the name and the bytes of the other.
    std::string other_name{};
    std::string other_bytes{};
};

const std::vector<Sample>& all_samples();

}  // namespace ngmap::test
