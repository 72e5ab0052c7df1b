#include "short_kernel.hpp"

#include <algorithm>
#include <utility>
#include "ngmap/base/detail/tasks.hpp"

namespace ngmap::detail {
namespace {

Integer dot_product(const SparseVector& x, const SparseVector& y) {
    Integer sum;
    auto other = y.begin();
    for (const Term& term : x) {
        while (other != y.end() && other->index < term.index) ++other;
        if (other != y.end() && other->index == term.index) sum.add_product(term.value, other->value);
    }
    return sum;
}

/// The reduction in integers alone: Gram–Schmidt's numbers are kept multiplied by their denominators.
class ShortBasis {
public:
    explicit ShortBasis(OperationLog& log) : log_(log) {}

    /// Adds a vector to the basis, and reduces the whole.
    void take_in(SparseVector vector, Index name) {
        members_.push_back(projected(std::move(vector), name));
        volumes_.push_back(members_.back().along.back());
        for (std::size_t k = members_.size() - 1; k < members_.size();) {
            reduce(members_[k], k);
            if (k > 0 && is_much_shorter_than_previous(k)) swap_with_previous(k--);
            else ++k;
        }
    }

    /// Subtracts a nearby vector of the basis's lattice.
    void reduce(SparseVector vector, Index name) {
        Member member = projected(std::move(vector), name);
        reduce(member, members_.size());
    }

private:
    struct Member {
        SparseVector vector;
        Index name;
        std::vector<Integer> along;  ///< Its coefficient on orthogonalized member j, times volumes_[j + 1].
    };

    /// The last of `along` is the volume that the basis would have with this member.
    Member projected(SparseVector vector, Index name) const {
        Member member{std::move(vector), name, {}};
        for (std::size_t j = 0; j <= members_.size(); ++j) {
            const Member& other = j < members_.size() ? members_[j] : member;
            Integer value = dot_product(member.vector, other.vector);
            for (std::size_t i = 0; i < j; ++i)
                value = (volumes_[i + 1] * value - member.along[i] * other.along[i]) / volumes_[i];
            member.along.push_back(std::move(value));
        }
        return member;
    }

    void reduce(Member& member, std::size_t count) {
        for (std::size_t j = count; j-- > 0;) {
            const Integer factor = -nearest_quotient(member.along[j], volumes_[j + 1]);
            if (factor.is_zero()) continue;
            add_multiple(member.vector, factor, members_[j].vector, {});
            log_.add(member.name, members_[j].name, factor);
            member.along[j].add_product(factor, volumes_[j + 1]);
            for (std::size_t i = 0; i < j; ++i) member.along[i].add_product(factor, members_[j].along[i]);
        }
    }

    /// Lovász's test, with the ratio 3/4.
    bool is_much_shorter_than_previous(std::size_t k) const {
        const Integer& along = members_[k].along[k - 1];
        return 4 * (volumes_[k + 1] * volumes_[k - 1] + along * along) < 3 * volumes_[k] * volumes_[k];
    }

    void swap_with_previous(std::size_t k) {
        const Integer along = members_[k].along[k - 1];
        std::swap(members_[k], members_[k - 1]);
        members_[k].along.resize(k);
        members_[k].along[k - 1] = along;
        const Integer volume = (volumes_[k - 1] * volumes_[k + 1] + along * along) / volumes_[k];
        for (std::size_t i = k + 1; i < members_.size(); ++i) {
            std::vector<Integer>& later = members_[i].along;
            const Integer old = later[k];
            later[k] = (volumes_[k + 1] * later[k - 1] - along * old) / volumes_[k];
            later[k - 1] = (volume * old + along * later[k]) / volumes_[k + 1];
        }
        volumes_[k] = volume;
    }

    OperationLog& log_;
    std::vector<Member> members_;
    std::vector<Integer> volumes_{1};  // the Gram determinants of the first 0, 1, 2, … members
};

}  // namespace

void shorten_kernel(std::vector<SparseVector> vectors, const std::vector<Index>& names, OperationLog& log,
                    const Execution& execution) {
    // The cost grows with the cube of the bits, and would soon be more than that of the Hermite form.
    constexpr std::size_t most_bits = 512;
    constexpr std::size_t most_members = 16;
    const std::size_t members = std::min(vectors.size(), most_members);
    for (std::size_t i = 0; i < members; ++i) {
        if (std::ranges::any_of(vectors[i], [](const Term& term) { return term.value.bits() > most_bits; })) return;
    }
    ShortBasis basis(log);
    for (std::size_t i = 0; i < vectors.size(); ++i) {
        report_progress(execution, "shortening a kernel", double(i) / double(vectors.size()));
        if (i < members) basis.take_in(std::move(vectors[i]), names[i]);
        else basis.reduce(std::move(vectors[i]), names[i]);
    }
}

}  // namespace ngmap::detail
