// Applying a log to one sparse vector, without a pass over the log: a caller may have a million such vectors.
#include <algorithm>
#include <functional>
#include <queue>
#include <unordered_map>
#include <utility>

#include "ngmap/base/detail/checked_count.hpp"
#include "ngmap/chain/detail/group.hpp"
#include "operation_log.hpp"

namespace ngmap::detail {

/// The nonzero values by slot. Each waits for the next operation that reads it.
class OperationLog::Single {
public:
    Single(const OperationLog& log, Form form, const Ring& ring)
        : log_(&log), uses_(&log.uses()), reading_(form), ring_(ring) {}

    void set(Index slot, const Integer& value) {
        values_[slot] = value;
        wait(slot, 0);
    }

    /// False if more operations than that are due.
    bool run(std::size_t most_operations) {
        for (std::size_t done = 0; !due_.empty(); ++done) {
            if (done == most_operations) return false;
            const Index time = due_.top();
            while (!due_.empty() && due_.top() == time) due_.pop();
            const Index number = reading_.backwards ? last() - time : time;
            perform(number);
            wait(log_->operations_[number].target, time + 1);
            wait(log_->operations_[number].source, time + 1);
        }
        return true;
    }

    void append_to(SparseVector& vector) const {
        for (const auto& [slot, value] : values_) vector.push_back({log_->row_of_slot_[slot], value});
    }

private:
    Index last() const { return static_cast<Index>(log_->operations_.size() - 1); }

    void wait(Index slot, Index time) {
        if (time > last() || values_[slot].is_zero()) return;
        const IndexLists::List readers = (reading_.transposed ? uses_->targets : uses_->sources)[slot];
        if (reading_.backwards) {
            const auto after = std::ranges::upper_bound(readers, last() - time);
            if (after != readers.begin()) due_.push(last() - *std::prev(after));
        } else if (const auto next = std::ranges::lower_bound(readers, time); next != readers.end()) {
            due_.push(*next);
        }
    }

    void perform(Index number) {
        const auto& [target, source, factor] = log_->operations_[number];
        Integer& x = values_[target];
        Integer& y = values_[source];
        if (!factor.is_zero()) {
            ring_.add_product(reading_.transposed ? y : x, reading_.inverted ? -factor : factor,
                              reading_.transposed ? x : y);
            return;
        }
        const Mix mix = reading_(log_->mixes_[std::ranges::lower_bound(uses_->mixes, number) - uses_->mixes.begin()]);
        Integer first = ring_.product(mix.a, x);
        ring_.add_product(first, mix.b, y);
        y = ring_.product(mix.d, y);
        ring_.add_product(y, mix.c, x);
        x = std::move(first);
    }

    const OperationLog* log_;
    const Uses* uses_;
    Reading reading_;
    Ring ring_;
    std::unordered_map<Index, Integer> values_;
    std::priority_queue<Index, std::vector<Index>, std::greater<>> due_;  // places in the order of reading
};

const OperationLog::Uses& OperationLog::uses() const {
    const auto list_by = [this](Index Operation::*role, Index Operation::*other_role) {
        return group(row_of_slot_.size(), [&](auto put) {
            for (Index number = 0; number < operations_.size(); ++number) {
                put(operations_[number].*role, number);
                if (operations_[number].factor.is_zero()) put(operations_[number].*other_role, number);
            }
        });
    };
    std::call_once(uses_->listed, [&] {
        checked_count(operations_.size(), "row operations");
        uses_->sources = list_by(&Operation::source, &Operation::target);
        uses_->targets = list_by(&Operation::target, &Operation::source);
        for (Index number = 0; number < operations_.size(); ++number) {
            if (operations_[number].factor.is_zero()) uses_->mixes.push_back(number);
        }
    });
    return *uses_;
}

SparseVector OperationLog::apply(Form form, SparseVector vector, const Ring& ring) const {
    if (operations_.empty() || vector.empty()) return vector;
    Single single(*this, form, ring);
    SparseVector result;
    for (const Term& term : vector) {
        if (const Index slot = find_slot(term.index); slot != no_index) single.set(slot, term.value);
        else result.push_back(term);
    }
    // An operation costs several times as much here as in a pass.
    if (single.run(64 + operations_.size() / 8)) {
        single.append_to(result);
        return normalized(std::move(result));
    }
    std::vector<SparseVector> alone;
    alone.push_back(std::move(vector));
    return std::move(apply(form, std::move(alone), ring, {}).front());
}

}  // namespace ngmap::detail
