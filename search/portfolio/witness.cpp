#include "search/portfolio/witness.hpp"

#include <algorithm>

namespace aula::search {

void watch_over(cp::Engine& engine, cp::Lits facts, const cp::Objective& objective,
                cp::Weight cost) {
  for (std::uint32_t code = 0; code < 2 * engine.variable_count(); ++code) {
    const cp::Lit lit = cp::Lit::from_code(code);
    if (engine.audit().witness_satisfies(lit) && !engine.is_internal(lit)) facts.push_back(lit);
  }
  engine.audit().drop_witness();
  const std::ptrdiff_t fact_count = std::ssize(facts);
  cp::Lits wanted = facts;
  for (const cp::Term& term : objective.terms) wanted.push_back(~term.lit);
  // Propagation finds nearly all the paid terms in one pass. Cores would take a pass for each.
  const cp::Lits fitting = engine.prefer_together(wanted);
  // If a fact does not fit, the first core says so.
  if (std::ssize(fitting) >= fact_count && std::equal(facts.begin(), facts.end(), fitting.begin()))
    facts = fitting;
  for (cp::Outcome outcome = engine.solve(facts); outcome != cp::Outcome::Satisfiable;
       outcome = engine.solve(facts)) {
    if (outcome == cp::Outcome::Unknown) throw cp::Interrupted();
    const auto paid = engine.core().empty() ? facts.end()
                                            : std::find(facts.begin() + fact_count, facts.end(),
                                                        engine.core().front());
    if (paid == facts.end()) throw cp::Unsound("the model excludes the known solution");
    facts.erase(paid);
  }
  if (engine.solution().sum(objective) > cost)
    throw cp::Unsound("the model overprices the known solution");
  engine.audit().set_witness(engine.solution_flags());
}

}  // namespace aula::search
