#include "operation_log.hpp"

#include <algorithm>
#include <utility>
#include "ngmap/base/detail/tasks.hpp"

namespace ngmap::detail {

void add_multiple(SparseVector& sum, const Integer& factor, const SparseVector& added, const Ring& ring) {
    const std::size_t old_size = sum.size();
    bool cancelled = false;
    std::size_t place = 0;
    for (const Term& term : added) {
        while (place < old_size && sum[place].index < term.index) ++place;
        if (place < old_size && sum[place].index == term.index) {
            ring.add_product(sum[place].value, factor, term.value);
            cancelled |= sum[place++].value.is_zero();
        } else {
            sum.push_back({term.index, ring.product(factor, term.value)});
            cancelled |= sum.back().value.is_zero();
        }
    }
    std::ranges::inplace_merge(sum, sum.begin() + static_cast<std::ptrdiff_t>(old_size), {}, &Term::index);
    if (cancelled) std::erase_if(sum, [](const Term& term) { return term.value.is_zero(); });
}

/// The rows of the matrix whose columns are the vectors. Short additions to a long row wait at its end until the
/// row is read, so that a row that gains a million single terms costs no million merges.
class OperationLog::Batch {
public:
    Batch(std::size_t rows, const Ring& ring) : rows_(rows), untidy_(rows, false), ring_(ring) {}

    SparseVector& row(Index slot) {
        if (untidy_[slot]) {
            rows_[slot] = normalized(std::move(rows_[slot]), ring_.prime());
            for (Term& term : rows_[slot]) term.value = ring_.reduced(term.value);
            untidy_[slot] = false;
        }
        return rows_[slot];
    }

    void add(Index target, Index source, const Integer& factor) {
        const SparseVector& added = row(source);
        if (added.empty()) return;
        if (rows_[target].size() <= 16 * added.size()) return add_multiple(row(target), factor, added, ring_);
        for (const Term& term : added) rows_[target].push_back({term.index, ring_.product(factor, term.value)});
        untidy_[target] = true;
    }

    void mix(Index first, Index second, const Mix& mix) {
        const SparseVector x = std::exchange(row(first), {});
        const SparseVector y = std::exchange(row(second), {});
        add_multiple(rows_[first], mix.a, x, ring_);
        add_multiple(rows_[first], mix.b, y, ring_);
        add_multiple(rows_[second], mix.c, x, ring_);
        add_multiple(rows_[second], mix.d, y, ring_);
    }

private:
    std::vector<SparseVector> rows_;
    std::vector<bool> untidy_;
    Ring ring_;
};

void OperationLog::mix(Index first, Index second, const Mix& mix) {
    if (!kept_) return;
    operations_.push_back({slot(first), slot(second), 0});
    mixes_.push_back(mix);
}

Index OperationLog::slot(Index row) {
    if (row >= slot_of_row_.size()) slot_of_row_.resize(row + 1, no_index);
    if (slot_of_row_[row] == no_index) {
        slot_of_row_[row] = static_cast<Index>(row_of_slot_.size());
        row_of_slot_.push_back(row);
    }
    return slot_of_row_[row];
}

Mix OperationLog::Reading::operator()(Mix mix) const {
    if (inverted) mix = {mix.d, -mix.b, -mix.c, mix.a};
    if (transposed) std::swap(mix.b, mix.c);
    return mix;
}

void OperationLog::run(Form form, Batch& batch, const Execution& execution) const {
    const Reading reading(form);
    const auto [inverted, transposed, backwards] = reading;
    const std::size_t count = operations_.size();
    for (std::size_t done = 0, mixed = 0; done < count; ++done) {
        if (done % 4096 == 0) report_progress(execution, "changing bases", double(done) / double(count));
        const auto& [target, source, factor] = operations_[backwards ? count - 1 - done : done];
        if (!factor.is_zero()) {
            batch.add(transposed ? source : target, transposed ? target : source, inverted ? -factor : factor);
            continue;
        }
        batch.mix(target, source, reading(mixes_[backwards ? mixes_.size() - 1 - mixed : mixed]));
        ++mixed;
    }
}

std::vector<SparseVector> OperationLog::apply(Form form, std::vector<SparseVector> vectors, const Ring& ring,
                                              const Execution& execution) const {
    if (operations_.empty() || vectors.empty()) return vectors;
    Batch batch(row_of_slot_.size(), ring);
    for (Index number = 0; number < vectors.size(); ++number) {
        for (Term& term : std::exchange(vectors[number], {})) {
            const Index slot = find_slot(term.index);
            if (slot == no_index) vectors[number].push_back(std::move(term));
            else batch.row(slot).push_back({number, std::move(term.value)});
        }
    }
    run(form, batch, execution);
    for (const Index slot : slot_of_row_) {
        if (slot == no_index) continue;
        for (Term& term : std::exchange(batch.row(slot), {})) {
            vectors[term.index].push_back({row_of_slot_[slot], std::move(term.value)});
        }
    }
    for (SparseVector& vector : vectors) vector = normalized(std::move(vector));
    return vectors;
}

}  // namespace ngmap::detail
