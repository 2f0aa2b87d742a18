// Weighted sums in an extension, and its price function.

#include <algorithm>
#include <random>

#include "aula/aula.hpp"
#include "cp/propagator_check.hpp"
#include "model/weekly/evaluate.hpp"
#include "propagators/reified_sum.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/tiny.hpp"

namespace aula::test {
namespace {

/// At most two lectures are on day 0, and each costs 3.
Options light_first_day() {
  Options options{.time_limit = 1e6, .threads = 1};
  options.extension = [](Model& model) {
    std::vector<WeightedLiteral> terms;
    for (LectureVariable* lecture : model.lectures()) {
      terms.push_back({lecture->on_day(0), -1});
      model.add_cost(lecture->on_day(0), 3);
    }
    model.require(model.sum_at_least(terms, -2));
  };
  options.price = [](const Timetable& timetable) -> std::optional<Cost> {
    const auto count = std::ranges::count(timetable, 0, &Placement::day);
    return count > 2 ? std::nullopt : std::optional(3 * count);
  };
  return options;
}

}  // namespace

TEST_CASE("a reified sum is exact, and its reasons are sound", "[extension]") {
  constexpr int kInputs = 4;
  for (int seed = 0; seed < 150; ++seed) {
    CAPTURE(seed);
    std::mt19937 random(seed);
    const cp::Weight bound = static_cast<int>(random() % 13) - 4;
    const auto terms_of = [&](const cp::Lits& lits) {
      std::mt19937 same(seed + 1000);
      std::vector<cp::Term> terms;
      for (int count = 0; count < 6; ++count) {
        const cp::Lit lit = same() % 8 == 0 ? cp::kTrue : lits[same() % kInputs];
        terms.push_back({same() % 2 == 0 ? lit : ~lit, static_cast<int>(same() % 9) - 3});
      }
      return terms;
    };
    const auto post = [&](cp::Builder& builder, const cp::Lits& lits) {
      const cp::Lit holds = propagators::sum_at_least(builder, terms_of(lits), bound);
      builder.implies(holds, lits[kInputs]);
      builder.implies(lits[kInputs], holds);
    };
    const auto is_right = [&](const cp::Assignment& all, const cp::Lits& lits) {
      cp::Weight sum = 0;
      for (const auto& [lit, weight] : terms_of(lits)) sum += all.is_true(lit) ? weight : 0;
      return (sum >= bound) == all.is_true(lits[kInputs]);
    };
    CHECK_NOTHROW(cp::check_constraint(kInputs + 1, post, is_right));
  }
}

TEST_CASE("a priced extension keeps its optimum, and local search", "[extension][brute-force]") {
  const Options options = light_first_day();
  std::int64_t by_local_search = 0;
  for (int seed = 0; seed < 120; ++seed) {
    const TinyCase tiny = tiny_case(seed + 830'000);
    CAPTURE(seed, tiny.xml);
    std::optional<Cost> best;
    for (const auto& [schedule, cost] : tiny.valid) {
      if (const auto extra = options.price(model::to_timetable(tiny.instance, schedule)))
        best = std::min(best.value_or(cost + *extra), cost + *extra);
    }
    const Result result = solve(tiny.problem, options);
    REQUIRE(result.cost == best);
    REQUIRE(result.status == (best ? Status::Optimal : Status::Infeasible));
    for (const WorkerStatistics& worker : result.workers) {
      if (worker.conflicts == 0 && worker.name.starts_with("construct"))
        by_local_search += worker.timetables;
    }
  }
  CHECK(by_local_search > 0);
}

TEST_CASE("a price that its extension does not bear out is caught", "[extension]") {
  const Problem problem{.days = 2,
                        .slots_per_day = 1,
                        .courses = {{.id = "c", .room_type = "none", .lectures = {{}}}}};
  Options options = light_first_day();
  options.price = [](const Timetable&) { return std::nullopt; };
  CHECK_THROWS_AS(solve(problem, options), CheckFailure);
  options.price = [](const Timetable&) { return -1; };
  CHECK_THROWS_AS(solve(problem, options), Error);
  options.extension = nullptr;
  CHECK(contains(message_of<Error>([&] { solve(problem, options); }), "needs the extension"));
}

}  // namespace aula::test
