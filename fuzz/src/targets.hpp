// What the fuzzer tries: one target for each parser.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace ngmap::fuzz {

struct Target {
    std::string_view name;
    /// The parser's source files, as a pattern from the project's root. Their strings make its dictionary.
    std::string_view sources;
    /// Parses the bytes, and uses the result if that is cheap. Only an ngmap::Error may leave it.
    void (*run)(const std::string& file_name, std::string_view bytes);
    /// For a file format, with spaces between: the samples with these extensions are seeds, and the first names the
    /// file.
    std::string_view extensions{};
    std::vector<std::string> more_seeds{};
};

const std::vector<Target>& targets();

/// Where a format is a pair of files, an input holds both, with this between them.
inline constexpr std::string_view between_files = "\n--\n";

/// Ends the run as a finding.
[[noreturn]] void found(const std::string& fault);

void write_file(const std::string& path, std::string_view bytes);

}  // namespace ngmap::fuzz
