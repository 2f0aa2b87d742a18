#pragma once

#include "propagators/day_length.hpp"

namespace aula::propagators {

/// gap[s] is true exactly when slot s is idle, with a busy slot before it and one after.
/// With every gap kFalse it forbids gaps.
void post_no_gaps(cp::Builder& builder, cp::Lits busy, DayExtent day, cp::Lits gap);

}  // namespace aula::propagators
