#pragma once

#include "cp/engine.hpp"
#include "encoding/weekly/encoding.hpp"
#include "propagators/weighted_sum.hpp"
#include "tests/support/catch.hpp"

namespace aula::encoding {

/// An encoding with all its costs, on an engine that checks every reason.
struct WholeModel {
  WholeModel(const Blueprint& blueprint, Settings settings)
      : WholeModel(blueprint, Focus(blueprint), settings) {}
  WholeModel(const Blueprint& blueprint, Focus part, Settings settings)
      : focus(std::move(part)), encoding(engine, blueprint, focus, settings) {
    engine.audit().check_reasons(true);
    encoding.post_compactness();
    objective = encoding.take_objective();
  }

  std::optional<Cost> price(const model::Schedule& schedule) {
    if (engine.solve(encoding.describe(schedule)) != cp::Outcome::Satisfiable) return std::nullopt;
    for (const cp::LinearModel::Row& row : encoding.linear_model().rows()) {
      const cp::Weight sum = engine.solution().sum({0, row.terms});
      if (sum < row.low || sum > row.high) FAIL("a row of the LP cuts off a solution");
    }
    const cp::LinearModel::Sum expanded = encoding.linear_model().expand(objective.terms);
    REQUIRE(engine.solution().sum(expanded) + objective.offset == engine.solution().sum(objective));
    return engine.solution().sum(objective);
  }

  bool is_possible_at(const model::Schedule& schedule, Cost cost) {
    std::vector<cp::Term> terms = objective.terms;
    cp::Weight all = 0;
    for (const cp::Term& term : terms) all += term.weight;
    const Lit guard = engine.new_bool();
    terms.push_back({guard, all + 1});
    engine.add_propagator(
        std::make_shared<propagators::WeightedSum>(terms, all + 1 + cost - objective.offset));
    Lits wanted = encoding.describe(schedule);
    wanted.push_back(guard);
    return engine.solve(wanted) == cp::Outcome::Satisfiable;
  }

  int count_solutions() {
    int count = 0;
    for (; engine.solve() == cp::Outcome::Satisfiable; ++count) {
      engine.add_clause(cp::negated(encoding.describe(encoding.decode(engine.solution()))));
    }
    return count;
  }

  cp::Engine engine;
  Focus focus;
  Encoding encoding;
  cp::Objective objective;
};

}  // namespace aula::encoding
