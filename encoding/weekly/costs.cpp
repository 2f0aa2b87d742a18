// Turning excesses and prices into terms of the objective, or into clauses for a required rule.

#include <algorithm>

#include "cp/counter.hpp"
#include "encoding/weekly/encoding.hpp"

namespace aula::encoding {

void Encoding::charge(const model::Rule& rule, Lit lit, Cost units) {
  if (units <= 0) return;
  if (rule.required) {
    builder_.require(~lit);
  } else {
    add_cost(lit, units * rule.penalty);
  }
}

void Encoding::charge_above(const model::Rule& rule, const Lits& lits, int allowed, int most) {
  most = std::min(most, static_cast<int>(std::ssize(lits) - std::ranges::count(lits, cp::kFalse)));
  if (most <= allowed) return;
  const int ceiling = rule.required ? allowed + 1 : most;
  const cp::Counter counter(builder_, lits, ceiling);
  Lits over;
  for (int count = allowed + 1; count <= ceiling; ++count)
    charge(rule, over.emplace_back(counter.at_least(count)));
  if (rows() != nullptr) rows()->add_at_most(cp::weighted(over, -1, cp::weighted(lits)), allowed);
}

void Encoding::charge_below(const model::Rule& rule, const Lits& lits, int wanted, int most) {
  const int reachable = std::min({wanted, most, static_cast<int>(lits.size())});
  charge(rule, cp::kTrue, wanted - reachable);
  const cp::Counter counter(builder_, lits, reachable);
  Lits missing;
  for (int count = 1; count <= reachable; ++count)
    charge(rule, missing.emplace_back(~counter.at_least(count)));
  if (rows() != nullptr)
    rows()->add_at_most(cp::weighted(missing, -1, cp::weighted(lits, -1)), -reachable);
}

void Encoding::add_priced_choice(std::vector<cp::Term> choices) {
  std::erase_if(choices, [](const cp::Term& choice) { return choice.lit == cp::kFalse; });
  if (choices.empty()) return;
  std::stable_sort(choices.begin(), choices.end(),
                   [](const cp::Term& a, const cp::Term& b) { return a.weight > b.weight; });
  const Cost cheapest = choices.back().weight;
  add_cost(cp::kTrue, cheapest);
  Lit dearer = cp::kFalse;
  for (auto choice = choices.begin(); choice->weight > cheapest;) {
    const Cost level = choice->weight;
    Lits inputs{dearer};
    for (; choice->weight == level; ++choice) inputs.push_back(choice->lit);
    dearer = one_of(inputs);
    add_cost(dearer, level - choice->weight);
  }
}

}  // namespace aula::encoding
