#pragma once

#include "cp/builder.hpp"
#include "cp/propagator.hpp"

namespace aula::propagators {

/// A literal that is true exactly when the true terms weigh at least `bound`. Weights may be
/// negative, and literals constant or repeated.
cp::Lit sum_at_least(cp::Builder& builder, const std::vector<cp::Term>& terms, cp::Weight bound);

}  // namespace aula::propagators
