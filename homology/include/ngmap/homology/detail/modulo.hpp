// Chains modulo a prime.
#pragma once

#include <algorithm>
#include <utility>

#include "ngmap/chain/chain.hpp"

namespace ngmap::detail {

/// Drops the cells whose coefficient is a multiple of the prime, and brings the rest into [1, prime).
inline void reduce_modulo(Chain& chain, const Integer& prime) {
    for (Integer& coefficient : chain.coefficients) coefficient = mod(coefficient, prime);
    if (std::ranges::none_of(chain.coefficients, &Integer::is_zero)) return;
    Chain rest{chain.dimension};
    for (std::size_t i = 0; i < chain.size(); ++i) {
        if (!chain.coefficients[i].is_zero()) rest.add(chain.cells[i], chain.coefficients[i]);
    }
    chain = std::move(rest);
}

}  // namespace ngmap::detail
