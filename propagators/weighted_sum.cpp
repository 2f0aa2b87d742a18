#include "propagators/weighted_sum.hpp"

#include <algorithm>

namespace aula::propagators {

WeightedSum::WeightedSum(std::vector<cp::Term> terms, cp::Weight bound)
    : terms_(std::move(terms)), bound_(bound) {
  std::stable_sort(terms_.begin(), terms_.end(),
                   [](const cp::Term& a, const cp::Term& b) { return a.weight > b.weight; });
}

cp::Wiring WeightedSum::wiring() const {
  return {.watches = terms_, .also_uses = {}, .threshold = 0, .deferred = true};
}

/// The hint is the term that does not fit, or one past the last for a conflict.
bool WeightedSum::propagate(cp::Context& context, std::uint32_t /*watch*/) const {
  const auto count = static_cast<std::uint32_t>(terms_.size());
  const cp::Weight slack = bound_ - context.load();
  if (slack < 0) return context.infer_lazily(cp::kFalse, count);
  for (std::uint32_t term = 0; term < count && terms_[term].weight > slack; ++term) {
    const cp::Lit lit = terms_[term].lit;
    if (context.is_open(lit) && !context.infer_lazily(~lit, term)) return false;
  }
  return true;
}

void WeightedSum::explain(const cp::History& before, std::uint32_t hint, cp::Lits& because) const {
  explain_excess(terms_, bound_ - (hint < terms_.size() ? terms_[hint].weight : 0), before,
                 because);
}

void explain_excess(const std::vector<cp::Term>& terms, cp::Weight bound, const cp::History& before,
                    cp::Lits& because) {
  cp::Weight sum = 0;
  for (auto term = terms.begin(); sum <= bound && term != terms.end(); ++term) {
    if (!before.was_true(term->lit)) continue;
    because.push_back(term->lit);
    sum += term->weight;
  }
}

bool WeightedSum::refutes(const cp::Assignment& partial) const {
  cp::Weight sum = 0;
  for (const cp::Term& term : terms_) sum += partial.is_true(term.lit) ? term.weight : 0;
  return sum > bound_;
}

}  // namespace aula::propagators
