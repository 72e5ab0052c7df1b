// What happens to every file after its format's reader.
#include "formats.hpp"
#include "ngmap/base/detail/wording.hpp"
#include "ngmap/base/error.hpp"
#include "ngmap/chain/weld.hpp"

namespace ngmap::detail {
namespace {

void refuse_point_cloud(const Source& source, const Mesh& mesh) {
    if (mesh.dimension() > 0) return;
    if (mesh.vertex_count() == 0) source.fail("the file holds no vertices and no cells");
    source.fail("this is a point cloud: it has " + count_of(mesh.vertex_count(), "vertex", "vertices") +
                " and no edges, faces or solids. Make a mesh of it first");
}

Input read_and_weld(const Source& source, const ReadOptions& options, Report& report) {
    Input input = format_of(source).read(source, options, report);
    if (Mesh* mesh = std::get_if<Mesh>(&input)) {
        refuse_point_cloud(source, *mesh);
        if (options.weld) *mesh = weld(*mesh, *options.weld, options.execution);
    } else if (options.weld) {
        report.warn("--weld is ignored: it applies only to meshes");
    }
    if (options.image != ImageOptions() && !std::holds_alternative<Image>(input)) {
        report.warn("the options for images are ignored: this is no image");
    }
    source.release(source.stored());
    return input;
}

/// The library's own checks know no file.
std::string naming(const Source& source, const Error& error) {
    const std::string message = error.what();
    return message.starts_with(source.name() + ':') ? message : source.name() + ": " + message;
}

}  // namespace

Input read(const Source& source, const ReadOptions& options, Report& report) {
    try {
        return read_and_weld(source, options, report);
    } catch (const InputError& error) {
        throw InputError(naming(source, error));
    } catch (const LimitError& error) {
        throw LimitError(naming(source, error));
    }
}

}  // namespace ngmap::detail
