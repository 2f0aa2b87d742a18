#pragma once

#include <vector>

#include "cp/builder.hpp"

namespace aula::propagators {

/// The days' loads add up to at least `total`. loads[d][k] says that day d has more than k slots,
/// and implies loads[d][k - 1]. A reason names one upper bound for each other day.
void post_weekly_load(cp::Builder& builder, std::vector<cp::Lits> loads, int total);

}  // namespace aula::propagators
