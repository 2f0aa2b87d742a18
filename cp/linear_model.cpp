#include "cp/linear_model.hpp"

#include <algorithm>

namespace aula::cp {

LinearModel::Sum LinearModel::expand(const std::vector<Term>& terms) const {
  Sum sum;
  std::vector<Term> parts;
  for (auto [lit, weight] : terms) {
    if (lit.is_negated()) {
      sum.offset += weight;
      weight = -weight;
    }
    if (lit.is_constant()) {
      sum.offset += weight;
    } else if (const auto defined = definitions_.find(lit.var()); defined != definitions_.end()) {
      sum.offset += weight * defined->second.offset;
      for (const Term& part : defined->second.terms)
        parts.push_back({part.lit, weight * part.weight});
    } else {
      parts.push_back({Lit::positive(lit.var()), weight});
    }
  }
  std::ranges::sort(parts, {}, &Term::lit);
  for (const Term& part : parts) {
    if (sum.terms.empty() || sum.terms.back().lit != part.lit) sum.terms.push_back({part.lit, 0});
    sum.terms.back().weight += part.weight;
  }
  std::erase_if(sum.terms, [](const Term& term) { return term.weight == 0; });
  return sum;
}

void LinearModel::define(Lit lit, const Lits& parts) {
  const auto is_part = [&](Lit part) { return part.var() == lit.var(); };
  if (lit.is_constant() || columns_.contains(lit.var()) || std::ranges::any_of(parts, is_part))
    return;
  // For a negated literal, the variable is 1 less the parts.
  definitions_.try_emplace(
      lit.var(), expand(lit.is_negated() ? weighted(parts, -1, {{kTrue, 1}}) : weighted(parts)));
}

void LinearModel::add_choice(const Lits& lits) {
  for (const Lit lit : lits) columns_.insert(lit.var());
  add_equal(weighted(lits), 1);
}

void LinearModel::add(const std::vector<Term>& terms, Weight low, Weight high) {
  Sum sum = expand(terms);
  Weight most = sum.offset;
  for (const Term& term : sum.terms) most += std::max<Weight>(0, term.weight);
  if (sum.terms.empty() || (low == kUnbounded && most <= high)) return;
  rows_.push_back(
      {std::move(sum.terms), low == kUnbounded ? low : low - sum.offset, high - sum.offset});
}

std::vector<Term> weighted(const Lits& lits, Weight weight, std::vector<Term> terms) {
  for (const Lit lit : lits) terms.push_back({lit, weight});
  return terms;
}

}  // namespace aula::cp
