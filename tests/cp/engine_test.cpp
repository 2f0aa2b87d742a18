#include "cp/engine.hpp"

#include "cp/counter.hpp"
#include "cp/interval_var.hpp"
#include "cp/linear_model.hpp"
#include "cp/propagator_check.hpp"
#include "cp/random.hpp"
#include "propagators/weighted_sum.hpp"
#include "tests/support/catch.hpp"

namespace aula::cp {
namespace {

Lits fresh(Engine& engine, int count) {
  Lits lits(count);
  for (Lit& lit : lits) lit = engine.new_bool();
  return lits;
}

std::vector<Lits> random_clauses(const Lits& lits, int count, Random& random) {
  std::vector<Lits> clauses(count);
  for (Lits& clause : clauses) {
    for (int left = random.pick(std::vector{2, 3, 3, 3, 4}); left > 0; --left) {
      clause.push_back(random.chance(0.5) ? random.pick(lits) : ~random.pick(lits));
    }
  }
  return clauses;
}

bool satisfiable(const std::vector<Lits>& clauses, const Lits& units, int variables) {
  for (unsigned bits = 0; bits < 1U << static_cast<unsigned>(variables); ++bits) {
    const auto holds = [&](Lit lit) {
      return ((bits >> (lit.var() - 1)) & 1U) != (lit.is_negated() ? 1U : 0U);
    };
    const auto satisfied = [&](const Lits& clause) { return std::ranges::any_of(clause, holds); };
    if (std::ranges::all_of(units, holds) && std::ranges::all_of(clauses, satisfied)) return true;
  }
  return false;
}

/// One pigeon too many, if `last_pigeon` holds: enough conflicts for restarts and clean-ups.
void post_pigeons(Engine& engine, int holes, Lit last_pigeon) {
  std::vector<Lits> places;
  for (int pigeon = 0; pigeon <= holes; ++pigeon) {
    Lits clause = places.emplace_back(fresh(engine, holes));
    if (pigeon == holes) clause.push_back(~last_pigeon);
    engine.add_clause(clause);
    for (int other = 0; other < pigeon; ++other) {
      for (int hole = 0; hole < holes; ++hole)
        engine.require({~places[pigeon][hole], ~places[other][hole]});
    }
  }
}

}  // namespace

TEST_CASE("the engine's answers and cores agree with truth tables", "[cp]") {
  constexpr int kVariables = 11;
  int cores = 0;
  for (int seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Engine engine;
    const Lits lits = fresh(engine, kVariables);
    const std::vector<Lits> clauses = random_clauses(lits, random.between(15, 45), random);
    for (const Lits& clause : clauses) engine.add_clause(clause);
    for (const Lits& assumptions : random_clauses(lits, 5, random)) {
      const bool found = engine.solve(assumptions) == Outcome::Satisfiable;
      REQUIRE(found == satisfiable(clauses, assumptions, kVariables));
      if (found) {
        const auto holds = [&](Lit lit) { return engine.solution().is_true(lit); };
        for (const Lits& clause : clauses) REQUIRE(std::ranges::any_of(clause, holds));
        REQUIRE(std::ranges::all_of(assumptions, holds));
        continue;
      }
      cores += engine.core().empty() ? 0 : 1;
      for (const Lit lit : engine.core()) REQUIRE(std::ranges::count(assumptions, lit) > 0);
      REQUIRE_FALSE(satisfiable(clauses, engine.core(), kVariables));
    }
  }
  CHECK(cores > 100);
}

TEST_CASE("a long proof can be paused and keeps the model's solutions", "[cp]") {
  Engine engine;
  const Lit last_pigeon = engine.new_bool();
  post_pigeons(engine, 8, last_pigeon);
  REQUIRE(engine.solve(Lits{~last_pigeon}) == Outcome::Satisfiable);
  engine.audit().set_witness(engine.solution_flags());
  CHECK(engine.solve(Lits{last_pigeon}, {.conflicts = 10}) == Outcome::Unknown);
  CHECK(engine.solve(Lits{last_pigeon}) == Outcome::Unsatisfiable);
  CHECK(engine.core() == Lits{last_pigeon});
  CHECK(engine.conflicts() > 4000);
  CHECK(engine.solve() == Outcome::Satisfiable);
}

TEST_CASE("a proof that leans on a propagator follows from its transcript alone", "[cp]") {
  constexpr int kHoles = 5;
  Engine engine;
  std::vector<Lits> transcript;
  engine.audit().keep_transcript(
      [&](std::span<const Lit> clause) { transcript.emplace_back(clause.begin(), clause.end()); });
  std::vector<Lits> holes(kHoles);
  for (int pigeon = 0; pigeon <= kHoles; ++pigeon) {
    const Lits places = fresh(engine, kHoles);
    engine.add_clause(places);
    for (int hole = 0; hole < kHoles; ++hole) holes[hole].push_back(places[hole]);
  }
  for (const Lits& hole : holes)
    engine.add_propagator(std::make_shared<propagators::WeightedSum>(weighted(hole), 1));
  const auto variables = static_cast<int>(engine.variable_count());
  const auto outcome_of_transcript = [&] {
    Engine plain;
    fresh(plain, variables - 1);
    for (const Lits& clause : transcript) plain.add_clause(clause);
    return plain.solve();
  };
  CHECK(outcome_of_transcript() == Outcome::Satisfiable);
  REQUIRE(engine.solve() == Outcome::Unsatisfiable);
  CHECK(outcome_of_transcript() == Outcome::Unsatisfiable);
}

TEST_CASE("a core is traced through the abbreviations of many assumptions", "[cp]") {
  // Each clause of a hard formula has a switch. Only with all of them on is there no solution.
  constexpr int kHoles = 7;
  Engine engine;
  Lits switches;
  const auto add_switched = [&](Lits clause) {
    clause.push_back(~switches.emplace_back(engine.new_bool()));
    engine.add_clause(clause);
  };
  std::vector<Lits> places;
  for (int pigeon = 0; pigeon <= kHoles; ++pigeon) {
    add_switched(places.emplace_back(fresh(engine, kHoles)));
    for (int other = 0; other < pigeon; ++other) {
      for (int hole = 0; hole < kHoles; ++hole)
        add_switched({~places[pigeon][hole], ~places[other][hole]});
    }
  }
  const std::size_t own_variables = engine.variable_count();
  REQUIRE(engine.solve(std::span(switches).subspan(1)) == Outcome::Satisfiable);
  engine.audit().set_witness(engine.solution_flags());
  Outcome outcome = engine.solve_or_pause(switches, {.conflicts = 100});
  while (outcome == Outcome::Unknown) outcome = engine.resume({.conflicts = 100});
  CHECK(engine.core().size() == switches.size());
  CHECK(engine.variable_count() > own_variables + 1000);
  for (int turn = 0; turn < 30; ++turn) {
    std::rotate(switches.begin(), switches.begin() + 7, switches.end());
    CHECK(engine.solve(std::span(switches).subspan(1)) == Outcome::Satisfiable);
  }
}

TEST_CASE("no learnt clause excludes a planted solution, however it was shortened", "[cp]") {
  constexpr int kVariables = 120;
  std::int64_t conflicts = 0;
  for (int seed = 0; seed < 40; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Engine engine;
    engine.audit().set_witness({1, 0});
    Lits planted;
    while (planted.size() < kVariables) {
      const Lit lit = engine.new_bool();
      engine.audit().extend_witness(planted.emplace_back(random.chance(0.5) ? lit : ~lit));
    }
    const auto any_lit = [&] {
      return random.chance(0.5) ? random.pick(planted) : ~random.pick(planted);
    };
    for (int left = 8 * kVariables; left > 0; --left) {
      // A true and a false literal in each, so that the clauses do not point to the solution.
      Lits clause{random.pick(planted), ~random.pick(planted), any_lit()};
      while (random.chance(0.5)) clause.push_back(any_lit());
      engine.add_clause(clause);
    }
    for (int round = 0; round < 20; ++round)
      REQUIRE_NOTHROW(engine.solve(Lits{any_lit(), any_lit(), any_lit()}));
    REQUIRE(engine.solve(planted) == Outcome::Satisfiable);
    conflicts += engine.conflicts();
  }
  CHECK(conflicts > 5000);
}

TEST_CASE("an integer's literals agree, across holes in its domain", "[cp]") {
  Engine engine;
  const IntVar x(engine, {-2, 3, 4, 9});
  CHECK(x.equals(5) == kFalse);
  CHECK(x.at_most(9) == kTrue);
  CHECK(engine.solve(Lits{x.at_least(5), x.at_most(8)}) == Outcome::Unsatisfiable);
  REQUIRE(engine.solve(Lits{x.at_least(0), x.at_most(7), ~x.equals(3)}) == Outcome::Satisfiable);
  CHECK(x.value(engine.solution()) == 4);
  const IntVar nothing(engine, {});
  CHECK(engine.solve() == Outcome::Unsatisfiable);
}

TEST_CASE("an optional interval takes one option or none", "[cp]") {
  Engine engine;
  const IntervalVar task(engine, {{0, 2}, {0, 3}, {4, 1}}, true);
  REQUIRE(engine.solve(Lits{task.present(), ~task.starts_by(3)}) == Outcome::Satisfiable);
  CHECK(task.value(engine.solution()) == Interval{4, 1});
  REQUIRE(engine.solve(Lits{~task.starts_by(100)}) == Outcome::Satisfiable);
  CHECK_FALSE(task.value(engine.solution()));
  CHECK(engine.solve(Lits{task.takes(Interval{0, 2}), task.takes(Interval{0, 3})}) ==
        Outcome::Unsatisfiable);
}

TEST_CASE("counters count in both directions", "[cp]") {
  const int count = GENERATE(0, 1, 2, 4, 6, 7);
  CHECK_NOTHROW(check_constraint(
      6,
      [&](Builder& builder, const Lits& lits) {
        const Lit reached =
            Counter(builder, {lits[0], lits[1], kTrue, lits[2], kFalse, lits[3], lits[4]}, count)
                .at_least(count);
        builder.implies(reached, lits[5]);
        builder.implies(lits[5], reached);
      },
      [&](const Assignment& all, const Lits& lits) {
        const auto true_inputs =
            std::count_if(lits.begin(), lits.end() - 1, [&](Lit lit) { return all.is_true(lit); });
        return (true_inputs + 1 >= count) == all.is_true(lits[5]);
      }));
}

}  // namespace aula::cp
