#include "propagators/reified_sum.hpp"

#include <algorithm>
#include <map>

#include "propagators/weighted_sum.hpp"

namespace aula::propagators {
namespace {

/// The same inequality with positive weights on distinct variables. Adjusts the bound to suit.
std::vector<cp::Term> normal_form(const std::vector<cp::Term>& terms, cp::Weight& bound) {
  std::map<cp::Lit, cp::Weight> merged;
  for (const auto& [lit, weight] : terms) {
    const cp::Lit positive = cp::Lit::positive(lit.var());
    if (lit == cp::kTrue || (lit != cp::kFalse && lit != positive)) bound -= weight;
    if (!lit.is_constant()) merged[positive] += lit == positive ? weight : -weight;
  }
  std::vector<cp::Term> normal;
  for (const auto& [lit, weight] : merged) {
    if (weight > 0) normal.push_back({lit, weight});
    if (weight < 0) normal.push_back({~lit, -weight});
    bound -= std::min<cp::Weight>(weight, 0);
  }
  return normal;
}

/// If `condition` is true, the terms, which weigh `total` together, come to at most `most`.
void post_sum_if(cp::Builder& builder, std::vector<cp::Term> terms, cp::Weight total,
                 cp::Weight most, cp::Lit condition) {
  terms.push_back({condition, total - most});
  builder.add_propagator(std::make_shared<WeightedSum>(std::move(terms), total));
}

}  // namespace

cp::Lit sum_at_least(cp::Builder& builder, const std::vector<cp::Term>& terms, cp::Weight bound) {
  std::vector<cp::Term> normal = normal_form(terms, bound);
  cp::Lits lits;
  cp::Weight total = 0;
  cp::Weight lightest = bound;
  for (const auto& [lit, weight] : normal) {
    lits.push_back(lit);
    total += weight;
    lightest = std::min(lightest, weight);
  }
  if (bound <= 0 || bound > total) return cp::constant(bound <= 0);
  if (lightest >= bound) return builder.any_of(lits);
  if (total - lightest < bound) return builder.all_of(lits);
  const cp::Lit holds = builder.new_bool();
  post_sum_if(builder, normal, total, bound - 1, ~holds);
  for (cp::Term& term : normal) term.lit = ~term.lit;
  post_sum_if(builder, normal, total, total - bound, holds);
  return holds;
}

}  // namespace aula::propagators
