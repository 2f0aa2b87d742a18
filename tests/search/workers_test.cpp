// Each worker on its own, so that none can hide behind another's result.

#include <numeric>

#include "model/weekly/evaluate.hpp"
#include "model/weekly/resolve/resolve.hpp"
#include "search/weekly/lp_prover.hpp"
#include "search/weekly/neighbourhoods.hpp"
#include "search/weekly/recombiner.hpp"
#include "search/weekly/seat_bound.hpp"
#include "search/weekly/staged_model.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"
#include "tests/support/random_parameters.hpp"
#include "tests/support/tiny.hpp"

namespace aula::search::weekly {
namespace {

model::Part whole_of(const model::Instance& instance) {
  std::vector<int> courses(instance.courses.size());
  std::iota(courses.begin(), courses.end(), 0);
  return {instance, courses};
}

struct Bench {
  explicit Bench(const model::Instance& instance, Config options = {})
      : config(std::move(options)), job(whole_of(instance), config, budget) {}

  void prove(int seed) {
    for (Prover prover(job, make_staged_model(job, seed, true)); job.open();) prover.step(100'000);
  }

  void prove_in_turns(int seed) {
    job.has_two_provers = true;
    Prover first(job, make_staged_model(job, seed, true));
    Prover second(job, make_staged_model(job, seed + 1, false));
    while (job.open()) {
      first.step(200);
      second.step(200);
    }
  }

  void prove_by_lp() {
    budget.charge(static_cast<Work>(kWorkPerUnit));  // It waits for the others to have had a go.
    for (LpProver prover(job); prover.share() > 0;) prover.step(100'000);
  }

  /// Leaves the first timetable that the prover finds on the board, if there is one.
  bool find_any() {
    for (Prover prover(job, make_staged_model(job, 1, true));
         job.open() && !job.board.has_solution();)
      prover.step(1000);
    return job.board.has_solution();
  }

  /// The second must be no cheaper.
  void end_lines(const test::Priced& first, const test::Priced& second) {
    job.submit(first.schedule, first.cost);
    job.lineage.end_line();
    job.lineage.begin_line(second.schedule, second.cost);
    job.lineage.end_line();
  }

  Config config;
  Budget budget{{.seconds = 1e6, .work_units = 1e6}};
  Job job;
};

Config checking(Strategy strategy = Strategy::TwoPhase, Symmetry symmetry = Symmetry::All) {
  Config config;
  config.strategy = strategy;
  config.symmetry = symmetry;
  config.check_reasons = true;
  return config;
}

bool has_time(const model::Schedule& schedule, const model::Meeting& meeting) {
  return std::ranges::any_of(schedule, [&](const model::Meeting& own) {
    return own.course == meeting.course && own.day == meeting.day && own.slots() == meeting.slots();
  });
}

}  // namespace

TEST_CASE("cores alone reach the optimum and never exclude a known one", "[search][brute-force]") {
  for (int seed = 0; seed < 400; ++seed) {
    const test::TinyCase tiny = test::tiny_case(seed + 200'000);
    CAPTURE(seed, tiny.xml);
    Config config = checking(seed % 2 == 0 ? Strategy::TwoPhase : Strategy::SinglePhase,
                             seed % 3 == 0 ? Symmetry::None : Symmetry::All);
    if (!tiny.valid.empty()) config.known = tiny.valid.front().schedule;
    Bench bench(tiny.instance, config);
    bench.prove(seed);
    REQUIRE(bench.job.board.cost() == tiny.optimum().value_or(kInfinite));
  }
}

TEST_CASE("two provers that share clauses reach the optimum and never exclude it",
          "[search][brute-force]") {
  int shared = 0;
  for (int seed = 0; seed < 300; ++seed) {
    const test::TinyCase tiny = test::tiny_case(seed + 250'000);
    CAPTURE(seed, tiny.xml);
    Config config = checking();
    // A known timetable keeps the models from leaving out what is too dear.
    if (!tiny.valid.empty() && seed % 2 == 0) config.known = tiny.valid.front().schedule;
    Bench bench(tiny.instance, config);
    if (!tiny.valid.empty() && seed % 3 == 0)
      bench.job.submit(tiny.valid.back().schedule, tiny.valid.back().cost);
    bench.prove_in_turns(seed);
    REQUIRE(bench.job.board.cost() == tiny.optimum().value_or(kInfinite));
    shared += bench.job.exchange.delivered() > 0 ? 1 : 0;
  }
  CHECK(shared > 10);
}

TEST_CASE("beyond brute force, two provers that share agree with one", "[search]") {
  int shared = 0;
  for (int seed = 0; seed < 40; ++seed) {
    CAPTURE(seed);
    const model::Instance instance = model::resolve(test::random_problem(seed + 260'000, 2));
    Bench alone(instance);
    alone.prove(seed);
    Config config = checking();
    if (alone.job.board.has_solution()) config.known = alone.job.board.best()->solution;
    Bench together(instance, config);
    together.prove_in_turns(seed);
    REQUIRE(together.job.board.cost() == alone.job.board.cost());
    shared += together.job.exchange.delivered() > 0 ? 1 : 0;
  }
  CHECK(shared > 5);
}

TEST_CASE("the LP alone bounds and branches to the optimum, with its reasons checked",
          "[search][brute-force]") {
  int closed = 0;
  for (int seed = 0; seed < 300; ++seed) {
    const test::TinyCase tiny = test::tiny_case(seed + 800'000);
    CAPTURE(seed, tiny.xml);
    if (tiny.valid.empty()) continue;
    Config config = checking();
    config.known = tiny.valid.front().schedule;
    Bench bench(tiny.instance, config);
    bench.job.submit(tiny.valid.back().schedule, tiny.valid.back().cost);
    bench.prove_by_lp();
    REQUIRE(bench.job.board.bound() <= tiny.optimum());
    // Where rooms matter it sees a relaxation only.
    if (!bench.job.blueprint.rooms_matter) REQUIRE(bench.job.board.closed());
    closed += bench.job.board.closed() ? 1 : 0;
  }
  CHECK(closed > 150);
}

TEST_CASE("the LP's floors and heavy cores exclude no timetable that they should not",
          "[search][brute-force]") {
  int floors_checked = 0;
  for (int seed = 0; seed < 400; ++seed) {
    const test::TinyCase tiny = test::tiny_case(seed + 900'000);
    CAPTURE(seed, tiny.xml);
    if (tiny.valid.empty()) continue;
    Bench bench(tiny.instance, checking(Strategy::TwoPhase, Symmetry::None));
    bench.job.submit(tiny.valid.back().schedule, tiny.valid.back().cost);
    bench.prove_by_lp();
    if (!bench.job.floors()) continue;
    for (const auto& [place, floor] : *bench.job.floors()) {
      const auto is_there = [&wanted = place](model::Meeting meeting) {
        meeting.room = model::kNone;
        return meeting == wanted;
      };
      const auto cheapest = std::ranges::find_if(tiny.valid, [&](const test::Priced& valid) {
        return std::ranges::any_of(valid.schedule, is_there);
      });
      if (cheapest == tiny.valid.end()) continue;
      REQUIRE(floor <= cheapest->cost);
      ++floors_checked;
    }
  }
  CHECK(floors_checked > 100);
}

TEST_CASE("the LP's clique cuts see that three courses clash in pairs", "[search]") {
  std::string courses;
  for (const char* id : {"a", "b", "c"}) {
    courses +=
        "<course id='" + std::string(id) + "' roomType='none'><lecture length='1'/></course>";
  }
  const model::Instance instance = model::resolve(
      test::parse("<calendar><time days='10' start='2' penalty='2'/><time days='01' "
                  "penalty='2'/></calendar><courses>" +
                  courses +
                  "</courses><groups><group id='x'><course id='a'/><course id='b'/></group>"
                  "<group id='y'><course id='b'/><course id='c'/></group>"
                  "<group id='z'><course id='a'/><course id='c'/></group></groups>"));
  Bench bench(instance);
  LcgModel whole(bench.job, encoding::Focus(bench.job.blueprint), {.linear_rows = true});
  propagators::LinearProgram program(whole.encoding().linear_model(), whole.take_objective(), 10,
                                     bench.budget.stop_flag());
  REQUIRE(whole.engine().simplify());
  while (program.tighten(whole.engine().root())) {
  }
  CHECK(program.bound() == 2);
}

TEST_CASE("the seat bound counts missing seats and the second room", "[search][brute-force]") {
  std::string lectures;
  for (int count = 0; count < 5; ++count) lectures += "<lecture length='1'/>";
  CHECK(seat_bound(encoding::Blueprint(model::resolve(test::parse(
            "<rooms><room id='big' capacity='50'/><room id='small' capacity='20'/></rooms><courses>"
            "<course id='a' students='23'>" +
            lectures + "</course><course id='b' students='40'>" + lectures +
            "</course></courses><distributions><distribution type='RoomCapacity' penalty='1'/>"
            "<distribution type='SameRoom' penalty='2'/></distributions>")))) == 2 * 3 + 2);
  for (int seed = 0; seed < 100; ++seed) {
    const test::TinyCase tiny = test::tiny_case(seed + 500'000);
    REQUIRE(seat_bound(encoding::Blueprint(tiny.instance)) <= tiny.optimum().value_or(kInfinite));
  }
}

TEST_CASE("the known solution is really watched over", "[search]") {
  int caught = 0;
  for (int seed = 0; seed < 60; ++seed) {
    const test::TinyCase tiny = test::tiny_case(seed + 300'000);
    if (tiny.near_misses.empty()) continue;
    Config config = checking();
    config.known = tiny.near_misses.front();
    Bench bench(tiny.instance, config);
    LcgModel whole(bench.job, encoding::Focus(bench.job.blueprint), {.room_variables = true});
    REQUIRE_THROWS_AS(whole.watch_over(*config.known, kInfinite), cp::Unsound);
    REQUIRE_THROWS_AS(bench.job.raise_bound(bench.job.known_cost + 1), cp::Unsound);
    REQUIRE_THROWS_AS(bench.job.submit(*config.known, std::nullopt), cp::Unsound);
    ++caught;
  }
  CHECK(caught > 10);
}

TEST_CASE("beyond brute force, proofs under all options agree with each other", "[search]") {
  int feasible = 0;
  for (int seed = 0; seed < 150; ++seed) {
    CAPTURE(seed);
    const model::Instance instance = model::resolve(test::random_problem(seed, 2));
    Bench plain(instance, checking(Strategy::SinglePhase, Symmetry::None));
    plain.prove(seed);
    Config config = checking();
    if (plain.job.board.has_solution()) config.known = plain.job.board.best()->solution;
    feasible += config.known ? 1 : 0;
    config.parameters = test::random_table(seed);
    Bench usual(instance, config);
    usual.prove(seed + 1);
    REQUIRE(usual.job.board.cost() == plain.job.board.cost());
    Bench linear(instance, config);
    if (linear.find_any()) linear.prove_by_lp();
    REQUIRE(linear.job.board.bound() <= plain.job.board.cost());
  }
  CHECK(feasible > 30);
}

TEST_CASE("every neighbourhood holds the timetable it starts from, and the widest the optimum",
          "[search]") {
  int improved = 0;
  for (int seed = 0; seed < 300; ++seed) {
    const test::TinyCase tiny = test::tiny_case(seed + 400'000);
    CAPTURE(seed, tiny.xml);
    if (tiny.valid.empty() || tiny.valid.back().schedule.empty()) continue;
    Bench bench(tiny.instance, checking());
    bench.job.submit(tiny.valid.back().schedule, tiny.valid.back().cost);
    LectureNeighbourhoods steps(bench.job, 1, seed);
    for (int kind = 0; kind < steps.selector_count(); ++kind) {
      improved += steps.attempt(kind, 1 + kind % 3).improved ? 1 : 0;
    }
    REQUIRE(steps.attempt(0, 100).finished);
    REQUIRE(bench.job.board.cost() == tiny.optimum());
  }
  CHECK(improved > 100);
}

TEST_CASE("neighbourhoods of larger instances price their part as the evaluator does", "[search]") {
  int improved = 0;
  for (int seed = 0; seed < 150; ++seed) {
    CAPTURE(seed);
    Bench bench(model::resolve(test::random_problem(seed, 3)), checking());
    if (!bench.find_any()) continue;
    LectureNeighbourhoods steps(bench.job, 1, seed);
    for (int step = 0; step < 18; ++step)
      improved += steps.attempt(step % steps.selector_count(), 2 + step / 3).improved ? 1 : 0;
  }
  CHECK(improved > 50);
}

TEST_CASE("the recombiner takes the cheaper time from each parent, and no other", "[search]") {
  std::string courses;
  for (const char* id : {"a", "b", "c"}) {
    courses +=
        "<course id='" + std::string(id) + "' roomType='none'><lecture length='1'/></course>";
  }
  Bench bench(model::resolve(test::parse("<calendar><time days='01' penalty='1'/></calendar>"
                                         "<courses>" +
                                         courses + "</courses>")),
              checking());
  const auto on_days = [](int a, int b, int c) {
    return model::Schedule{{0, 0, a}, {1, 0, b}, {2, 0, c}};
  };
  const std::unique_ptr<Worker> recombiner = make_recombiner(bench.job, 1);
  bench.end_lines({on_days(0, 1, 1), 2}, {on_days(1, 0, 1), 2});
  REQUIRE(recombiner->share() > 0);
  recombiner->step(1);
  CHECK(bench.job.board.cost() == 1);
  CHECK(recombiner->share() == 0);
}

TEST_CASE("the recombiner finds the best mixture that keeps what the parents agree on",
          "[search][brute-force]") {
  int improved = 0;
  for (int seed = 0; seed < 400; ++seed) {
    const test::TinyCase tiny = test::tiny_case(seed + 400'000);
    CAPTURE(seed, tiny.xml);
    if (tiny.valid.size() < 3) continue;
    const test::Priced& first = tiny.valid[tiny.valid.size() * 2 / 3];
    const test::Priced& second = tiny.valid.back();
    const auto is_mixture = [&](const test::Priced& child) {
      return std::ranges::all_of(child.schedule, [&](const model::Meeting& meeting) {
        return has_time(first.schedule, meeting) || has_time(second.schedule, meeting);
      });
    };
    const auto is_faithful_mixture = [&](const test::Priced& child) {
      const auto is_kept = [&](const model::Meeting& meeting) {
        return !has_time(second.schedule, meeting) ||
               std::ranges::count(child.schedule, meeting) > 0;
      };
      return is_mixture(child) && std::ranges::all_of(first.schedule, is_kept);
    };
    Bench bench(tiny.instance, checking());
    bench.end_lines(first, second);
    make_recombiner(bench.job, seed)->step(1);
    REQUIRE(bench.job.board.cost() >= std::ranges::find_if(tiny.valid, is_mixture)->cost);
    REQUIRE(bench.job.board.cost() <= std::ranges::find_if(tiny.valid, is_faithful_mixture)->cost);
    improved += bench.job.board.cost() < first.cost ? 1 : 0;
  }
  CHECK(improved > 25);
}

}  // namespace aula::search::weekly
