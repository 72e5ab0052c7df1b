#include "entries.hpp"
#include "ngmap/base/detail/reporting.hpp"
#include "ngmap/io/detail/output.hpp"
#include "ngmap/io/matrix.hpp"

namespace ngmap {

IntegerMatrix read_matrix(const std::string& path, Report* report) {
    const auto source = detail::Source::open(path);
    if (is_matrix_market(source)) return read_matrix_market(source, detail::Heard(report));
    if (is_sms(source)) return read_sms(source, detail::Heard(report));
    source.fail(R"(a matrix file starts with "%%MatrixMarket", or with SMS's "ROWS COLUMNS M", and this does not)");
}

void write_matrix(const std::string& path, const IntegerMatrix& matrix) {
    detail::Output out(path);
    out << "%%MatrixMarket matrix coordinate integer general\n";
    out << matrix.rows() << ' ' << matrix.columns() << ' ' << matrix.entries() << '\n';
    for (std::size_t column = 0; column < matrix.columns(); ++column) {
        for (const Term& term : matrix.column(column))
            out << term.index + 1 << ' ' << column + 1 << ' ' << term.value << '\n';
    }
    out.commit();
}

}  // namespace ngmap
