#include <gmpxx.h>

#include <numeric>
#include <random>

#include "ngmap/base/detail/checked_count.hpp"
#include "ngmap/base/detail/union_find.hpp"
#include "ngmap/base/detail/wording.hpp"
#include "ngmap/base/error.hpp"
#include "ngmap/base/integer.hpp"
#include "support/catch.hpp"

using namespace ngmap;

TEST_CASE("integers agree with GMP on both sides of the word's limit") {
    std::vector<mpz_class> values;
    for (const int bits : {0, 1, 31, 32, 61, 62, 63, 64, 130}) {
        for (const int offset : {-1, 0, 1}) {
            values.emplace_back((mpz_class(1) << bits) + offset);
            values.emplace_back(-values.back());
        }
    }
    const auto exact = [](const mpz_class& value) { return Integer(value.get_str()); };
    for (const mpz_class& x : values) {
        CHECK(exact(x).to_string() == x.get_str());
        for (const mpz_class& y : values) {
            const Integer a = exact(x);
            const Integer b = exact(y);
            CHECK(a + b == exact(x + y));
            CHECK(a - b == exact(x - y));
            CHECK(a * b == exact(x * y));
            Integer sum = a;
            sum.add_product(sum, b);
            CHECK(sum == exact(x + x * y));
            CHECK(a.residue(1000003) == mod(a, 1000003));
            CHECK((a < b) == (x < y));
            CHECK(gcd(a, b) == exact(gcd(x, y)));
            if (y != 0) CHECK(std::pair(a / b, a % b) == std::pair(exact(x / y), exact(x % y)));
        }
    }
    CHECK_THROWS_AS(Integer(1) / 0, InputError);
    CHECK_THROWS_AS(Integer("1 2"), InputError);
    CHECK_THROWS_AS(Integer("9223372036854775808").to_int64(), LimitError);
}

TEST_CASE("a union-find keeps relative signs, and its roots are the smallest elements") {
    std::mt19937 random(GENERATE(range(0, 20)));
    constexpr Index size = 60;
    std::vector<bool> signs(size);
    std::vector<Index> smallest(size);
    std::iota(smallest.begin(), smallest.end(), 0);
    for (Index i = 0; i < size; ++i) signs[i] = random() % 2 == 0;

    detail::UnionFind sets(size);
    for (int round = 0; round < 50; ++round) {
        const Index a = random() % size;
        const Index b = random() % size;
        const auto [low, high] = std::pair<Index, Index>(std::minmax(smallest[a], smallest[b]));
        CHECK(sets.unite(a, b, signs[a] != signs[b]) == (low != high));
        std::replace(smallest.begin(), smallest.end(), high, low);
    }
    for (Index i = 0; i < size; ++i) {
        CHECK(sets.peek(i).flipped == (signs[i] != signs[smallest[i]]));
        CHECK(sets.find(i).index == smallest[i]);
    }
}

TEST_CASE("counts read as words") {
    CHECK(detail::count_of(1, "face") == "1 face");
    CHECK(detail::count_of(1069451, "vertex", "vertices") == "1,069,451 vertices");
    CHECK_THROWS_WITH(detail::checked_count(max_count + 1, "darts"), says("darts"));
}
