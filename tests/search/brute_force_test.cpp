// Tiny random instances, solved from the file under random options, against exhaustion.

#include <set>

#include "aula/solve.hpp"
#include "cp/random.hpp"
#include "model/weekly/evaluate.hpp"
#include "model/weekly/rules/types.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/random_parameters.hpp"
#include "tests/support/tiny.hpp"

namespace aula::test {
namespace {

Options random_options(const TinyCase& tiny, int seed) {
  cp::Random random(seed);
  Options options{.time_limit = 1e6, .threads = random.between(1, 2), .seed = random.next()};
  options.strategy = random.chance(0.5) ? Strategy::TwoPhase : Strategy::SinglePhase;
  options.symmetry = random.pick(std::vector{Symmetry::None, Symmetry::Lectures, Symmetry::All});
  options.engine = random.chance(0.3) ? Engine::Gecode : Engine::Lcg;
  options.check_reasons = options.engine == Engine::Lcg;
  options.parameters = random_parameters(random.next());
  if (tiny.valid.empty()) return options;
  options.known_timetable = model::to_timetable(tiny.instance, tiny.valid.front().schedule);
  if (random.chance(0.15))
    options.start = model::to_timetable(tiny.instance, tiny.valid.back().schedule);
  return options;
}

void compare_with_brute_force(int first_seed, int count) {
  std::set<std::pair<const model::RuleType*, bool>> rules;
  std::set<model::Shape> shapes;
  int infeasible = 0;
  for (int seed = first_seed; seed < first_seed + count; ++seed) {
    const TinyCase tiny = tiny_case(seed);
    const Result result = solve(tiny.problem, random_options(tiny, seed));
    CAPTURE(seed, tiny.xml, result.options);
    REQUIRE(result.status == (tiny.valid.empty() ? Status::Infeasible : Status::Optimal));
    REQUIRE(result.cost == tiny.optimum());
    REQUIRE(result.bound == tiny.optimum());
    infeasible += tiny.valid.empty() ? 1 : 0;
    const Distribution& featured = tiny.problem.distributions.front();
    rules.emplace(model::parse_rule_type(tiny.problem, featured).type, featured.required);
    for (const model::Course& course : tiny.instance.courses) shapes.insert(course.shape);
  }
  CHECK(rules.size() == 2 * model::rule_types().size());
  CHECK(shapes.size() == 3);
  CHECK(infeasible > count / 20);
  CHECK(infeasible < count / 2);
}

}  // namespace

TEST_CASE("tiny instances 1 to 600 agree with brute force", "[search][brute-force]") {
  compare_with_brute_force(1, 600);
}

TEST_CASE("tiny instances 601 to 1200 agree with brute force", "[search][brute-force]") {
  compare_with_brute_force(601, 600);
}

TEST_CASE("Gecode takes no exhausted neighbourhood of its start for a proof",
          "[search][brute-force]") {
  for (int seed = 0; seed < 150; ++seed) {
    const TinyCase tiny = tiny_case(seed + 110'000);
    if (tiny.valid.empty()) continue;
    CAPTURE(seed, tiny.xml);
    const Result result = solve(
        tiny.problem, {.time_limit = 1e6,
                       .threads = 1,
                       .strategy = Strategy::SinglePhase,
                       .engine = Engine::Gecode,
                       .start = model::to_timetable(tiny.instance, tiny.valid.back().schedule),
                       .parameters = {{"gecode_first_size", 2}}});
    REQUIRE(result.bound == tiny.optimum());
  }
}

TEST_CASE("the components strategy claims only what is true", "[search][brute-force]") {
  int solved = 0;
  for (int seed = 0; seed < 200; ++seed) {
    const TinyCase tiny = tiny_case(seed + 100'000);
    CAPTURE(seed, tiny.xml);
    const Result result =
        solve(tiny.problem, {.time_limit = 1e6, .strategy = Strategy::Components});
    if (tiny.valid.empty()) {
      REQUIRE_FALSE(result.cost);
      continue;
    }
    REQUIRE(result.bound);
    REQUIRE(result.bound <= tiny.optimum());
    if (!result.cost) continue;
    REQUIRE(evaluate(tiny.problem, result.timetable).valid);
    ++solved;
  }
  CHECK(solved > 100);
}

}  // namespace aula::test
