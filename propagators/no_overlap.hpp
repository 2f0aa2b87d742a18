#pragma once

#include "cp/builder.hpp"

namespace aula::propagators {

/// A teacher, track or course does one thing at a time: at most one of the literals "this covers
/// the slot" is true. Each reason is the one literal that took the slot.
void post_no_overlap(cp::Builder& builder, cp::Lits covers_slot);

}  // namespace aula::propagators
