#include "ngmap/base/detail/wording.hpp"

namespace ngmap::detail {

std::string with_commas(std::uint64_t number) {
    std::string digits = std::to_string(number);
    for (std::size_t end = digits.size(); end > 3; end -= 3) digits.insert(end - 3, 1, ',');
    return digits;
}

std::string count_of(std::uint64_t number, std::string_view singular, std::string_view plural) {
    std::string text = with_commas(number) + ' ';
    if (number == 1) return text.append(singular);
    return plural.empty() ? text.append(singular) + 's' : text.append(plural);
}

}  // namespace ngmap::detail
