// Any input as a chain complex whose cells have names.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "ngmap/chain/chain.hpp"
#include "ngmap/chain/chain_complex.hpp"

namespace ngmap {

/// Translates between the numbers of cells and their names in an input's own terms (see chain.hpp).
class CellNames {
public:
    virtual ~CellNames() = default;

    /// Sets `name` to a name of the cell that has the orientation of its column in the boundary matrix.
    virtual void name(int dimension, Index cell, std::vector<Index>& name) const = 0;
    /// The cell of that name, with -1 if the name reverses it and 1 if not. Nothing if there is no such cell.
    virtual std::optional<Term> find(int dimension, IndexLists::List name) const = 0;

    Chain to_chain(int dimension, const SparseVector& vector) const;
    /// Throws an InputError that quotes the first name that is no cell.
    SparseVector to_vector(const Chain& chain) const;
};

/// A face that lies on a cell with both signs, so that the cell's boundary understates it, as a loop does its vertex.
struct HiddenFace {
    int dimension;  ///< Of the cell.
    Index cell;
    Index face;
};

/// Every cell of an input, numbered. Each kind of input has a `cellulate` that makes one; it owns all that it needs.
struct Cellulation {
    ChainComplex complex;
    std::shared_ptr<const CellNames> names;
    std::vector<HiddenFace> hidden_faces{};
};

/// The cells of a chain complex, named by their numbers.
Cellulation cellulate(ChainComplex complex);

}  // namespace ngmap
