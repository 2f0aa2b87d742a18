#pragma once

#include "cp/builder.hpp"

namespace aula::propagators {

/// isolated[s] is true exactly when slot s of the day is busy and neither neighbour is.
/// With every one kFalse it forbids isolated slots.
void post_no_isolated(cp::Builder& builder, const cp::Lits& busy, cp::Lits isolated);

}  // namespace aula::propagators
