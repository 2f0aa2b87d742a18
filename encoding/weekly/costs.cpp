// Turning excesses and prices into terms of the objective, or into clauses for a required rule.

#include <algorithm>

#include "encoding/weekly/encoding.hpp"
#include "propagators/room_pool.hpp"

namespace aula::encoding {
namespace {

constexpr int kMostCountedByClauses = 64;

}  // namespace

void Encoding::charge(const model::Rule& rule, Lit lit, Cost units) {
  if (units <= 0) return;
  if (rule.required) {
    builder_.require(~lit);
  } else {
    add_cost(lit, units * rule.penalty);
  }
}

int Encoding::levels_to_charge(const model::Rule& rule, int levels) const {
  const Cost affordable = rule.required ? 0 : focus_.ceiling / rule.penalty;
  return affordable < levels ? static_cast<int>(affordable) + 1 : levels;
}

void Encoding::charge_above(const model::Rule& rule, const Lits& lits, int allowed, int most) {
  most = std::min(most, static_cast<int>(std::ssize(lits) - std::ranges::count(lits, cp::kFalse)));
  if (most <= allowed) return;
  const auto certain = static_cast<int>(std::ranges::count(lits, cp::kTrue));
  if (certain >= allowed) {
    charge(rule, cp::kTrue, certain - allowed);
    for (const Lit lit : lits) {
      if (!lit.is_constant()) charge(rule, lit);
    }
    return;
  }
  // A counter's inner literals are worth learning about, but not at any size.
  if (rule.required && (allowed - certain == 1 || (most - certain) > kMostCountedByClauses)) {
    propagators::post_room_pool(builder_, lits, allowed);
    if (rows() != nullptr) rows()->add_at_most(cp::weighted(lits), allowed);
    return;
  }
  const int ceiling = allowed + levels_to_charge(rule, most - allowed);
  Lits over;
  for (int count = allowed + 1; count <= ceiling; ++count)
    charge(rule, over.emplace_back(at_least(lits, count, ceiling)));
  if (rows() == nullptr) return;
  // The last literal stands for all the counts that were left without one.
  over.resize(rule.required ? 0 : most - allowed, over.back());
  rows()->add_at_most(cp::weighted(over, -1, cp::weighted(lits)), allowed);
}

void Encoding::charge_below(const model::Rule& rule, const Lits& lits, int wanted, int most,
                            Lit binds) {
  if (binds == cp::kFalse) return;
  const int reachable = std::min({wanted, most, static_cast<int>(lits.size())});
  charge(rule, binds, wanted - reachable);
  Lits missing;
  for (int count = 1; count <= reachable; ++count) {
    const Lit reached = at_least(lits, count, reachable);
    if (rule.required) builder_.implies(binds, reached);
    if (!rule.required) charge(rule, missing.emplace_back(shared_all_of({binds, ~reached})));
  }
  if (rows() != nullptr)
    rows()->add_at_most(cp::weighted(missing, -1, cp::weighted(lits, -1, {{binds, reachable}})), 0);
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
