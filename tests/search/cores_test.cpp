// The totalizer and the core search on their own, against enumeration.

#include <bit>
#include <set>

#include "cp/linear_model.hpp"
#include "search/lp/core_program.hpp"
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
      for (int left = random.between(0, size); left > 0; --left) {
        objective->add(any_lit(0.9), random.between(1, heaviest));
        // Sites only guide the search, so even wrong ones must give right answers.
        if (random.chance(0.4)) objective->attribute_to({random.below(size), random.below(size)});
      }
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

  /// The literal of each variable that holds in this assignment.
  [[nodiscard]] cp::Lits choices_in(unsigned bits) const {
    cp::Lits lits;
    for (int var = 1; var <= size; ++var) {
      const cp::Lit lit = cp::Lit::positive(var);
      lits.push_back(holds(lit, bits) ? lit : ~lit);
    }
    return lits;
  }

  [[nodiscard]] cp::Lits choices() const {
    cp::Lits lits = choices_in(0);
    for (const cp::Lit lit : choices_in(~0U)) lits.push_back(lit);
    return lits;
  }

  [[nodiscard]] unsigned bits_of(const cp::Assignment& solution) const {
    unsigned bits = 0;
    for (const cp::Lit lit : choices_in(~0U))
      bits |= solution.is_true(lit) ? 1U << (lit.var() - 1) : 0;
    return bits;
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

/// Windows so narrow and impatient that a tiny formula meets every case of them.
Parameters narrow_windows(int seed) {
  Parameters parameters = test::random_table(seed);
  parameters.window_sites = 1 + seed % 3;
  parameters.window_conflicts = seed % 2;
  parameters.window_patience_growth = 2;
  parameters.count_terms_from = 2;
  return parameters;
}

/// A site for each variable, tied by the clauses.
cp::Sites sites_of(const WeightedFormula& formula) {
  cp::Sites sites;
  for (int var = 1; var <= formula.size; ++var) sites.choices.push_back({cp::Lit::positive(var)});
  for (const cp::Lits& clause : formula.clauses)
    sites.ties.push_back(
        {static_cast<int>(clause[0].var()) - 1, static_cast<int>(clause[1].var()) - 1});
  return sites;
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
    const Parameters parameters = narrow_windows(seed);
    CoreSearch cores(engine, seed % 3 * 20);
    if (seed % 5 > 1) cores.use_windows(parameters, sites_of(formula), seed);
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
    const Parameters parameters = narrow_windows(seed);
    CoreSearch cores(engine, seed % 3 * 20);
    if (seed % 5 > 1) cores.use_windows(parameters, sites_of(formula), seed);
    cores.add(formula.first);
    cores.require_below(limit);
    REQUIRE((run_to_end(cores, optimum) == CoreSearch::Finding::Exhausted) == (optimum >= limit));
    REQUIRE(cores.bound() >= std::min(optimum, limit));
  }
}

TEST_CASE("the bounds of cores and their LP pass the limit, as far as holds for all solutions",
          "[search]") {
  const std::atomic<bool> stop = false;
  cp::Engine engine;
  const cp::Lits lits = new_bools(engine, 2);
  engine.add_clause(lits);
  CoreSearch cores(engine, 0);
  cores.keep_rows();
  cp::Objective objective;
  objective.add(lits[0], 7);
  objective.add(lits[1], 9);
  cores.add(objective);
  cores.require_below(5);
  SECTION("terms that are too dear are ruled out at their own price") {
    REQUIRE(cores.run({}) == CoreSearch::Finding::Exhausted);
    CHECK(cores.bound() == 7);
  }
  SECTION("what others rule out caps both") {
    const cp::Weight excluded_from = GENERATE(5, 6, 20);
    engine.require(~lits[0]);
    cores.note_excluded_from(excluded_from);
    CoreProgram program({{}, 3, 3}, stop);
    for (program.begin(cores, engine); program.is_running();) program.improve();
    CHECK(program.bound() == std::min<cp::Weight>(9, excluded_from));
    REQUIRE(cores.run({}) == CoreSearch::Finding::Exhausted);
    CHECK(cores.bound() == std::min<cp::Weight>(9, excluded_from));
  }
}

TEST_CASE("a descent gains at each solution, and ends where no term can be spared", "[search]") {
  int gains = 0;
  for (int seed = 0; seed < 600; ++seed) {
    CAPTURE(seed);
    cp::Random random(seed + 3000);
    const WeightedFormula formula(random);
    const std::vector<unsigned> solutions = formula.solutions();
    if (solutions.empty()) continue;
    cp::Engine engine;
    formula.post(engine);
    // The first three variables are counted together, and each of the others is a term.
    const cp::Lits variables = formula.choices_in(~0U);
    std::vector<Totalizer> sums{Totalizer({variables.begin(), variables.begin() + 3})};
    Descent::Task task{.softs = {{sums[0].at_least(engine, 1), 2, 0, 1}},
                       .choices = formula.choices(),
                       .from = formula.choices_in(solutions.back()),
                       .patience = 1'000'000};
    for (int at = 3; at < formula.size; ++at) task.softs.push_back({variables[at], at});
    const auto is_better = [](unsigned next, unsigned last) {
      const int more_counted = std::popcount(next & 7U) - std::popcount(last & 7U);
      return more_counted <= 0 && (next & ~last) < 8 && (more_counted < 0 || (last & ~next) >= 8);
    };
    Parameters parameters;
    parameters.descent_conflicts = 1;
    Descent descent(engine, sums, parameters, task);
    unsigned last = solutions.back();
    while (!descent.is_over()) {
      if (!descent.step({.work = 40})) continue;
      const unsigned next = formula.bits_of(engine.solution());
      REQUIRE(is_better(next, last));
      last = next;
      ++gains;
    }
    REQUIRE(descent.has_gained() == (last != solutions.back()));
    REQUIRE(std::ranges::none_of(solutions, [&](unsigned bits) { return is_better(bits, last); }));
  }
  CHECK(gains > 300);
}

TEST_CASE("cores that take turns with descents reach the optimum, also under a limit", "[search]") {
  int descents = 0;
  for (int seed = 0; seed < 3000; ++seed) {
    CAPTURE(seed);
    cp::Random random(seed + 4000);
    const WeightedFormula formula(random);
    const std::vector<unsigned> solutions = formula.solutions();
    if (solutions.empty()) continue;
    cp::Engine engine;
    formula.post(engine);
    Parameters parameters = narrow_windows(seed);
    parameters.window_conflicts = 0;
    parameters.whole_share = 0;
    CoreSearch cores(engine, seed % 3 * 20);
    cores.use_windows(parameters, sites_of(formula), seed);
    cores.descend_from([&] {
      ++descents;
      return formula.choices_in(random.pick(solutions));
    });
    cores.add(formula.first);
    const cp::Weight optimum = WeightedFormula::least(solutions, formula.first);
    const cp::Weight limit = seed % 2 == 0 ? kInfinite : optimum + seed / 2 % 3;
    if (limit != kInfinite) cores.require_below(limit);
    const bool is_found = run_to_end(cores, optimum) == CoreSearch::Finding::Optimum;
    REQUIRE(is_found == (optimum < limit));
    REQUIRE(cores.bound() == optimum);
    if (is_found) REQUIRE(engine.solution().sum(formula.first) == optimum);
  }
  CHECK(descents > 20);
}

TEST_CASE("the LP over cores is as high as they are, and no higher than the optimum", "[search]") {
  int as_high = 0;
  int solved = 0;
  const std::atomic<bool> stop = false;
  for (int seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    cp::Random random(seed + 2000);
    const WeightedFormula formula(random);
    const cp::Weight optimum = WeightedFormula::least(formula.solutions(), formula.first);
    if (optimum == kInfinite) continue;
    cp::Engine engine;
    formula.post(engine);
    const auto variables = static_cast<std::uint32_t>(engine.variable_count());
    CoreProgram program({{}, variables, variables + seed % 3}, stop);
    const Parameters parameters = narrow_windows(seed);
    CoreSearch cores(engine, seed % 3 * 20);
    cores.use_windows(parameters, sites_of(formula), seed);
    cores.keep_rows();
    cores.add(formula.first);
    cores.require_below(optimum + 1 + seed % 4);
    for (bool is_over = false; !is_over;) {
      is_over = cores.run({.work = 400}) == CoreSearch::Finding::Optimum;
      for (program.begin(cores, engine); program.is_running();) program.improve();
      REQUIRE(program.bound() <= optimum);
    }
    ++solved;
    as_high += program.bound() == optimum ? 1 : 0;
  }
  CHECK(as_high > solved * 9 / 10);
}

TEST_CASE("a core without its counts holds in every solution, and names only the model's terms",
          "[search]") {
  int rewritten = 0;
  for (int seed = 0; seed < 600; ++seed) {
    CAPTURE(seed);
    cp::Random random(seed);
    const WeightedFormula formula(random);
    const std::vector<unsigned> solutions = formula.solutions();
    cp::Engine engine;
    formula.post(engine);
    const Parameters parameters = narrow_windows(seed);
    CoreSearch cores(engine, 0);
    cores.use_windows(parameters, sites_of(formula), seed);
    cores.add(formula.first);
    cores.on_core([&](const cp::Lits& core, int /*count*/) {
      const cp::Lits clause = cores.without_counts(core);
      const auto is_own = [&](cp::Lit lit) { return static_cast<int>(lit.var()) <= formula.size; };
      if (!std::ranges::all_of(clause, is_own)) return;
      for (const unsigned bits : solutions) {
        const auto holds = [&](cp::Lit lit) { return WeightedFormula::holds(lit, bits); };
        if (std::ranges::none_of(clause, holds)) FAIL("it excludes " << bits);
      }
      rewritten += clause != core ? 1 : 0;
    });
    run_to_end(cores, kInfinite);
  }
  CHECK(rewritten > 10);
}

TEST_CASE("the LP over cores stops at a row or a price that excludes the known solution",
          "[search]") {
  const std::atomic<bool> stop = false;
  // The known solution pays the first term alone, and costs 5.
  const auto verdict = [&](cp::Weight most_paid, cp::Weight known_cost) {
    cp::Engine engine;
    const cp::Lits lits = new_bools(engine, 2);
    REQUIRE(engine.solve(cp::Lits{lits[0], ~lits[1]}) == cp::Outcome::Satisfiable);
    engine.audit().set_witness(engine.solution_flags());
    cp::Relaxation relaxation{{}, 3, 3};
    relaxation.rows.add_at_most(cp::weighted(lits), most_paid);
    CoreProgram program(std::move(relaxation), stop);
    CoreSearch cores(engine, 0);
    cores.keep_rows();
    cores.add({0, cp::weighted(lits, 5)});
    cores.require_below(100);
    program.begin(cores, engine);
    return test::message_of<cp::Unsound>(
        [&] { program.verify_witness(engine.audit(), known_cost); });
  };
  CHECK(verdict(1, 5).empty());
  CHECK(test::contains(verdict(0, 5), "known solution"));
  CHECK(test::contains(verdict(1, 4), "overprices"));
}

TEST_CASE("each pass of the windows covers every site, with sites that are tied", "[search]") {
  constexpr int kSites = 20;
  cp::Sites chain{.choices = std::vector<cp::Lits>(kSites), .ties = {}};
  for (int site = 1; site < kSites; ++site) chain.ties.push_back({site - 1, site});
  const Parameters parameters;
  Windows windows(parameters, chain, 1);
  std::set<int> covered;
  int passes = 0;
  for (windows.begin_round(); windows.is_open();) {
    const auto [first, last] = std::ranges::minmax(windows.sites());
    REQUIRE(last - first + 1 == std::ssize(windows.sites()));
    covered.insert(windows.sites().begin(), windows.sites().end());
    if (!windows.advance(1)) continue;
    REQUIRE(std::exchange(covered, {}).size() == kSites);
    ++passes;
  }
  CHECK(passes > 2);

  int stuck = 0;
  for (windows.begin_round(); windows.is_open(); ++stuck) windows.advance(windows.patience() + 1);
  CHECK(stuck <= 2 * (parameters.windows_stuck + 1));
}

TEST_CASE("a search that need only settle some literals stops there, yet still refutes",
          "[search]") {
  cp::Engine engine;
  const cp::Lits lits = new_bools(engine, 4);
  for (const cp::Lit a : {lits[0], ~lits[0]}) {
    for (const cp::Lit b : {lits[1], ~lits[1]}) engine.require({~lits[2], a, b});
  }
  const cp::Lits assumed{lits[2]};
  CHECK(engine.solve(assumed, {}, cp::Lits{lits[3]}) == cp::Outcome::Plausible);
  CHECK(engine.conflicts() == 0);
  CHECK(engine.solve(assumed, {}, cp::Lits{lits[0]}) == cp::Outcome::Unsatisfiable);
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
