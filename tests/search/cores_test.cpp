// The totalizer and the core search on their own, against enumeration.

#include <bit>

#include "cp/linear_model.hpp"
#include "search/core_search.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/random_parameters.hpp"

namespace aula::search {
namespace {

cp::Lits new_bools(cp::Engine& engine, int count) {
  cp::Lits lits;
  while (std::ssize(lits) < count) lits.push_back(engine.new_bool());
  return lits;
}

/// Clauses and weighted terms over variables 1 to `size`. An assignment is a bit for each.
struct WeightedFormula {
  explicit WeightedFormula(cp::Random& random) : size(random.between(3, 11)) {
    const auto any_lit = [&](double positive) {
      const cp::Lit lit = cp::Lit::positive(random.between(1, size));
      return random.chance(positive) ? lit : ~lit;
    };
    clauses.resize(random.between(size, 4 * size));
    for (cp::Lits& clause : clauses) {
      for (int left = random.between(2, 3); left > 0; --left) clause.push_back(any_lit(0.65));
    }
    const int heaviest = random.pick(std::vector{1, 4, 1000});
    for (cp::Objective* objective : {&first, &later}) {
      objective->offset = random.below(3);
      for (int left = random.between(0, size); left > 0; --left)
        objective->add(any_lit(0.9), random.between(1, heaviest));
    }
  }

  static bool holds(cp::Lit lit, unsigned bits) {
    return ((bits >> (lit.var() - 1) & 1U) != 0) != lit.is_negated();
  }

  [[nodiscard]] std::vector<unsigned> solutions() const {
    std::vector<unsigned> found;
    for (unsigned bits = 0; bits < 1U << static_cast<unsigned>(size); ++bits) {
      const auto is_met = [&](const cp::Lits& clause) {
        return std::ranges::any_of(clause, [&](cp::Lit lit) { return holds(lit, bits); });
      };
      if (std::ranges::all_of(clauses, is_met)) found.push_back(bits);
    }
    return found;
  }

  static cp::Weight least(const std::vector<unsigned>& solutions, const cp::Objective& objective) {
    cp::Weight best = kInfinite;
    for (const unsigned bits : solutions) {
      cp::Weight cost = objective.offset;
      for (const cp::Term& term : objective.terms) cost += holds(term.lit, bits) ? term.weight : 0;
      best = std::min(best, cost);
    }
    return best;
  }

  void post(cp::Engine& engine) const {
    new_bools(engine, size);
    for (const cp::Lits& clause : clauses) engine.add_clause(clause);
  }

  int size;
  std::vector<cp::Lits> clauses;
  cp::Objective first;
  cp::Objective later;
};

/// None, or windows so narrow and impatient that a tiny formula meets every case of them.
Windows::Plan narrow_windows(int seed) {
  return {.first_width = seed % 5, .most_in_a_pass = 20, .growth = 1.5, .conflicts = seed % 2 - 1};
}

/// In small slices, checking that the bound never falls and never passes `ceiling`.
CoreSearch::Finding run_to_end(CoreSearch& cores, cp::Weight ceiling) {
  for (cp::Weight bound = 0;;) {
    const CoreSearch::Finding finding = cores.run({.work = 40});
    if (cores.bound() < bound || cores.bound() > ceiling) FAIL("a bound of " << cores.bound());
    bound = cores.bound();
    if (finding == CoreSearch::Finding::Optimum || finding == CoreSearch::Finding::Exhausted)
      return finding;
  }
}

}  // namespace

TEST_CASE("a totalizer's output is forced exactly when enough inputs are true", "[search]") {
  for (int size = 1; size <= 7; ++size) {
    cp::Engine engine;
    const cp::Lits inputs = new_bools(engine, size);
    Totalizer totalizer(inputs);
    REQUIRE(totalizer.size() == size);
    // Out of order, since outputs are built on demand.
    for (const int count : {(size + 1) / 2, 1, size, std::max(1, size - 1)}) {
      const cp::Lit output = totalizer.at_least(engine, count);
      for (unsigned bits = 0; bits < 1U << static_cast<unsigned>(size); ++bits) {
        cp::Lits assumed{~output};
        for (const cp::Lit lit : inputs)
          assumed.push_back(WeightedFormula::holds(lit, bits) ? lit : ~lit);
        CAPTURE(size, count, bits);
        REQUIRE((engine.solve(assumed) == cp::Outcome::Unsatisfiable) ==
                (std::popcount(bits) >= count));
      }
    }
  }
}

TEST_CASE("cores reach the enumerated optimum, also once terms are added", "[search]") {
  int infeasible = 0;
  int cores_checked = 0;
  for (int seed = 0; seed < 600; ++seed) {
    CAPTURE(seed);
    cp::Random random(seed);
    const WeightedFormula formula(random);
    const std::vector<unsigned> solutions = formula.solutions();
    cp::Engine engine;
    engine.tune(test::random_table(seed));
    formula.post(engine);
    CoreSearch cores(engine, seed % 3 * 20, narrow_windows(seed));
    cores.on_core([&](const cp::Lits& lits, int count) {
      const auto is_own = [&](cp::Lit lit) { return std::cmp_less_equal(lit.var(), formula.size); };
      if (!std::ranges::all_of(lits, is_own)) return;
      REQUIRE(WeightedFormula::least(solutions, {0, cp::weighted(lits)}) >= count);
      ++cores_checked;
    });
    cp::Objective all;
    for (const cp::Objective& more : {formula.first, formula.later}) {
      all.add(more);
      cores.add(more);
      const cp::Weight optimum = WeightedFormula::least(solutions, all);
      const CoreSearch::Finding finding = run_to_end(cores, optimum);
      REQUIRE(cores.bound() == optimum);
      REQUIRE((finding == CoreSearch::Finding::Exhausted) == solutions.empty());
      if (solutions.empty()) break;
      REQUIRE(engine.solution().sum(all) == optimum);
    }
    infeasible += solutions.empty() ? 1 : 0;
  }
  CHECK(infeasible > 5);
  CHECK(cores_checked > 400);
}

TEST_CASE("cores under a limit are exhausted exactly when nothing is cheaper", "[search]") {
  for (int seed = 0; seed < 400; ++seed) {
    CAPTURE(seed);
    cp::Random random(seed + 1000);
    const WeightedFormula formula(random);
    const cp::Weight optimum = WeightedFormula::least(formula.solutions(), formula.first);
    if (optimum == kInfinite) continue;
    const cp::Weight limit = std::max<cp::Weight>(0, optimum + seed % 4 - 1);
    cp::Engine engine;
    formula.post(engine);
    CoreSearch cores(engine, seed % 3 * 20, narrow_windows(seed));
    cores.add(formula.first);
    cores.require_below(limit);
    REQUIRE((run_to_end(cores, optimum) == CoreSearch::Finding::Exhausted) == (optimum >= limit));
    REQUIRE(cores.bound() == std::min(optimum, limit));
  }
}

TEST_CASE("each pass of the windows shows every term once, and they end", "[search]") {
  Windows windows({.first_width = 3, .most_in_a_pass = 10, .growth = 2});
  windows.slide_over(2, 12, 0);
  std::vector<int> shown(13);
  for (; windows.are_sliding(); windows.advance(0)) {
    for (int position = 0; position < 13; ++position) shown[position] += windows.holds(position);
  }
  // Four windows of 3 and two of 6. Earlier terms are in all of them, and later ones in none.
  CHECK(shown == std::vector{6, 6, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 0});
}

TEST_CASE("an engine's fingerprint tells models apart that differ in one literal", "[search]") {
  const auto fingerprint = [](bool is_changed) {
    cp::Random random(1);
    WeightedFormula formula(random);
    if (is_changed) formula.clauses.front().front() = ~formula.clauses.front().front();
    cp::Engine engine;
    formula.post(engine);
    return engine.fingerprint();
  };
  CHECK(fingerprint(false) == fingerprint(false));
  CHECK(fingerprint(false) != fingerprint(true));
}

}  // namespace aula::search
