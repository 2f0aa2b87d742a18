#pragma once

#include "cp/builder.hpp"

namespace aula::propagators {

/// The extent of one subject's day, in terms that all of its lectures share.
struct DayExtent {
  cp::Lits begun;    ///< begun[s]: some slot at or before s is busy. Implies begun[s + 1].
  cp::Lits lasting;  ///< lasting[s]: some slot at or after s is busy. Implies lasting[s - 1].
};

/// The daily length limit: a day of `limit` + k slots makes excess[k - 1] true. `excess` is the
/// paper's L_g in unary, each literal implying the one before; past its end there is no allowance.
void post_day_length(cp::Builder& builder, DayExtent day, int limit, cp::Lits excess);

}  // namespace aula::propagators
