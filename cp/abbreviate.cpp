// Factoring out assumptions (Lagniez and Biere). Under many assumptions, nine in ten literals of a
// learnt clause are their consequences. Those are replaced by one new literal, defined as their
// conjunction. The search then handles short clauses, while a core can still be traced through the
// definitions.

#include <algorithm>

#include "cp/engine.hpp"

namespace aula::cp {

void Engine::abbreviate_learnt() {
  const auto assumed = std::partition(learnt_.begin() + 1, learnt_.end(), [&](Lit lit) {
    return level_[lit.var()] != kAssumptionLevel;
  });
  if (learnt_.end() - assumed < tuning_.abbreviate_from) return;

  if (spare_abbreviations_.empty()) spare_abbreviations_.push_back(make_bool());
  const Lit abbreviation = spare_abbreviations_.back();
  spare_abbreviations_.pop_back();
  is_abbreviation_[abbreviation.var()] = true;
  scratch_.assign(1, abbreviation);
  scratch_.insert(scratch_.end(), assumed, learnt_.end());
  audit_.define_as_none_of(abbreviation, std::span(assumed, learnt_.end()));
  learnt_.erase(assumed, learnt_.end());
  learnt_.push_back(~abbreviation);

  // It is true from the assumption level on, which lies too far down the trail to be put there.
  const ClauseRef definition = clauses_.end();
  attach(scratch_, ClauseArena::kPermanent, 0);
  definitions_.push_back({definition, abbreviation});
  holds_[abbreviation.code()] = 1;
  level_[abbreviation.var()] = kAssumptionLevel;
  reason_[abbreviation.var()] = {Reason::Clause, 0, definition};
  off_trail_.push_back(abbreviation);
}

/// Adds to `dropped` the definitions that no surviving clause needs, and recycles their variables.
/// Definitions build on each other, so when too many are alive, all go with the clauses using them.
void Engine::drop_unused_definitions(std::vector<bool>& dropped) {
  constexpr std::size_t kMostDefinitions = 100'000;
  const bool drop_all = definitions_.size() > kMostDefinitions;
  std::vector<bool> used(variable_count());
  const auto use = [&](ClauseRef ref) {
    for (const Lit lit : clauses_.lits(ref)) used[lit.var()] = true;
  };
  const auto abbreviates = [&](Lit lit) { return is_abbreviation_[lit.var()] && is_open(lit); };
  for (const Definition& definition : definitions_) dropped[definition.clause] = true;
  for (ClauseRef ref = 0; ref != clauses_.end(); ref = clauses_.next(ref)) {
    if (drop_all && std::ranges::any_of(clauses_.lits(ref), abbreviates)) dropped[ref] = true;
    if (!dropped[ref]) use(ref);
  }
  for (std::uint32_t code = 0; drop_all && code < listeners_.size(); ++code) {
    listeners_[code].short_clauses.erase_if(
        [&](Rest rest) { return abbreviates(rest.first) || abbreviates(Lit::from_code(code)); });
  }
  for (auto definition = definitions_.rbegin(); definition != definitions_.rend(); ++definition) {
    const Lit lit = definition->abbreviation;
    if (!is_open(lit)) continue;
    if (used[lit.var()] || listeners_[lit.code()].short_clauses.size() > 0 ||
        listeners_[(~lit).code()].short_clauses.size() > 0) {
      dropped[definition->clause] = false;
      use(definition->clause);
    } else {
      spare_abbreviations_.push_back(lit);
    }
  }
}

}  // namespace aula::cp
