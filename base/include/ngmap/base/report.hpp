// What a computation has to say beside its result.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

namespace ngmap {

/// One phase of a computation.
struct Step {
    std::string name;
    std::size_t removed = 0;  ///< Cells that it removed, of the kind that its name says.
    double seconds = 0;
};

/// Collects warnings and timed steps. A step lasts from the end of the one before, or from the report's making.
class Report {
public:
    Report();

    /// One line, with a count and the option that changes the matter, if there is one.
    void warn(std::string warning) { warnings_.push_back(std::move(warning)); }
    void finish_step(std::string name, std::size_t removed = 0);
    /// Starts the next step now.
    void restart_clock();

    const std::vector<std::string>& warnings() const { return warnings_; }
    const std::vector<Step>& steps() const { return steps_; }

private:
    std::vector<std::string> warnings_;
    std::vector<Step> steps_;
    double step_start_;
};

}  // namespace ngmap
