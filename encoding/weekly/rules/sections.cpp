// A group takes one of its options, and that one's rules bind it.

#include "encoding/weekly/rules/rules.hpp"
#include "encoding/weekly/rules/sums.hpp"

namespace aula::encoding {
namespace {

Lit is_barred(Encoding& encoding, const model::Sum& option) {
  Lits breaches;
  for (model::Rule rule : option.rules) {
    if (!rule.required) continue;
    rule.required = false;
    rule.penalty = 1;
    const cp::Objective excess = encoding.costs_of([&] { add_rule_cost(encoding, rule); });
    if (excess.offset > 0) return cp::kTrue;
    for (const cp::Term& term : excess.terms) breaches.push_back(term.lit);
  }
  return encoding.shared_any_of(std::move(breaches));
}

}  // namespace

void post_open_section(Encoding& encoding, const model::Rule& rule) {
  Lits barred;
  for (const model::Sum& option : encoding.instance().sums[rule.options])
    barred.push_back(is_barred(encoding, option));
  encoding.charge(rule, encoding.shared_all_of(std::move(barred)));
}

void post_best_section(Encoding& encoding, const model::Rule& rule) {
  std::vector<cp::Objective> costs;
  Lits barred;
  for (const model::Sum& option : encoding.instance().sums[rule.options]) {
    const Lit is_out = is_barred(encoding, option);
    if (is_out == cp::kTrue) continue;
    barred.push_back(is_out);
    costs.push_back(encoding.costs_of([&] {
      for (const model::Rule& inner : option.rules) {
        if (!inner.required) add_rule_cost(encoding, inner);
      }
    }));
  }
  charge_least(encoding, rule, std::move(costs), barred);
}

}  // namespace aula::encoding
