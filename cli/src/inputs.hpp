// From the names on the command line to objects, and to their homology.
#pragma once

#include <string>

#include "commands.hpp"
#include "ngmap/homology/result.hpp"

namespace ngmap::cli {

/// A file, or else a built-in shape such as "klein:30x30". Prints the reader's warnings.
Input load(const std::string& name, const ReadOptions& options);

/// `attempt_each`. `spaced` puts an empty line between the results.
int for_each_input(const std::vector<std::string>& names, bool spaced,
                   const std::function<void(const std::string&)>& work);

/// The lines that say what an input is, and how many cells it has.
std::string heading(const std::string& name, const Input& input, const std::vector<std::size_t>& cells);

/// Answers the question for `input`, whose name is `name`, and prints the warnings. `question.options.generators`
/// says which generators to compute.
Homology answer(const std::string& name, const Input& input, const Question& question, const ReadOptions& options);

}  // namespace ngmap::cli
