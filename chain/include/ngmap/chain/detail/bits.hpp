// Arrays of bits, 64 to a word, from the low end of each.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>

#include "ngmap/base/buffer.hpp"
#include "ngmap/base/index.hpp"

namespace ngmap::detail {

using Word = std::uint64_t;

/// Where a build may not assume the instruction, std::popcount is a call; this is inlined and vectorised.
inline unsigned count_bits(Word word) {
    word -= (word >> 1) & 0x5555555555555555;
    word = (word & 0x3333333333333333) + ((word >> 2) & 0x3333333333333333);
    word = (word + (word >> 4)) & 0x0f0f0f0f0f0f0f0f;
    return static_cast<unsigned>((word * 0x0101010101010101) >> 56);
}

/// The lowest `count` bits, for a count from 1 to 64.
inline Word low_bits(std::size_t count) { return ~Word{0} >> (64 - count); }

inline bool test_bit(const Word* words, std::size_t place) { return ((words[place / 64] >> (place % 64)) & 1) != 0; }

/// The 64 bits from `place` on, with zeros beyond the end.
inline Word bits_from(std::span<const Word> words, std::size_t place) {
    const std::size_t word = place / 64;
    const Word next = word + 1 < words.size() ? words[word + 1] : 0;
    return (words[word] >> (place % 64)) | (next << 1 << (63 - place % 64));
}

/// Calls `visit` with `first` plus the place of each set bit, in rising order.
template <class Visit>
void for_each_bit(Word word, std::size_t first, Visit&& visit) {
    for (; word != 0; word &= word - 1) visit(first + std::countr_zero(word));
}

/// Bits that number their ones, in constant time and for half a bit more each.
class RankedBits {
public:
    RankedBits() = default;
    /// Throws a LimitError that names `things` if there are too many ones.
    RankedBits(Buffer<Word> words, std::string_view things);

    std::span<const Word> words() const { return words_; }
    bool test(std::size_t place) const { return test_bit(words_.data(), place); }
    Index count() const { return before_.back(); }
    /// The number of ones in the words before this one.
    Index before_word(std::size_t word) const { return before_[word]; }
    /// The number of the last one at or before `place`.
    Index rank(std::size_t place) const {
        return before_[place / 64] + count_bits(words_[place / 64] << (63 - place % 64)) - 1;
    }
    /// The place of the one with that number. Logarithmic.
    std::size_t select(Index number) const;

private:
    Buffer<Word> words_;
    Buffer<Index> before_{0};
};

}  // namespace ngmap::detail
