#include "ngmap/io/read.hpp"

#include "formats.hpp"
#include "image/readers.hpp"
#include "ngmap/base/detail/reporting.hpp"
#include "ngmap/base/error.hpp"
#include "ngmap/io/detail/paths.hpp"

namespace ngmap {

Input read(const std::string& path, const ReadOptions& options, Report* report) {
    if (detail::is_folder(path)) return detail::read_slices(path, options, detail::Heard(report));
    return detail::read(detail::Source::open(path), options, detail::Heard(report));
}

Mesh read_mesh(const std::string& path, const ReadOptions& options, Report* report) {
    Input input = read(path, options, report);
    if (Mesh* mesh = std::get_if<Mesh>(&input)) return std::move(*mesh);
    throw InputError(path + ": the file holds no mesh");
}

}  // namespace ngmap
