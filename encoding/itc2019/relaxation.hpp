#pragma once

// The linear relaxation of a whole Encoding. It counts what clauses cannot: that a room or a
// teacher has one class at a time, and that of k classes at one time, k(k-1)/2 pairs overlap.
//
// On a large instance, the dearest rooms of each class are taken to be always free, and the least
// telling rows are left out. The bound is then weaker, and still true.

#include "cp/linear_model.hpp"
#include "encoding/itc2019/encoding.hpp"

namespace aula::encoding::itc2019 {

/// The encoding's scope must keep its tables, and its engine has `variables`. Rows are added, the
/// most telling first, until they have about `most_terms`.
cp::Relaxation relax(Encoding& encoding, std::uint32_t variables, std::int64_t most_terms);

}  // namespace aula::encoding::itc2019
