#include "ngmap/base/index.hpp"

#include "ngmap/base/detail/checked_count.hpp"
#include "ngmap/base/detail/wording.hpp"
#include "ngmap/base/error.hpp"

namespace ngmap::detail {

Index checked_count(std::uint64_t count, std::string_view things) {
    if (count > max_count) {
        throw LimitError(with_commas(count) + " " + std::string(things) + " are more than the " +
                         with_commas(max_count) + " that ngmap handles");
    }
    return static_cast<Index>(count);
}

}  // namespace ngmap::detail
