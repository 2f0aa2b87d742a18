// ITC 2019: the whole solver and each worker alone, against exhaustion and the evaluator.

#include <set>

#include "aula/solve.hpp"
#include "encoding/itc2019/moments.hpp"
#include "encoding/itc2019/relaxation.hpp"
#include "io/problem_file.hpp"
#include "model/itc2019/evaluate.hpp"
#include "search/itc2019/class_neighbourhoods.hpp"
#include "search/itc2019/clusters.hpp"
#include "search/itc2019/constructor.hpp"
#include "search/itc2019/joint_moves.hpp"
#include "search/itc2019/refined_model.hpp"
#include "search/itc2019/region.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/random_parameters.hpp"
#include "tests/support/tiny_itc2019.hpp"

namespace aula::search::itc2019 {
namespace {

struct Itc2019Bench {
  explicit Itc2019Bench(std::uint64_t seed, int size = 1)
      : Itc2019Bench(test::random_itc2019_xml(seed, size)) {}
  explicit Itc2019Bench(std::string text)
      : xml(std::move(text)),
        problem(io::parse_problem({"tiny.xml", xml})),
        instance(*problem.term) {
    config.check_reasons = true;
  }

  Job& begin() { return job.emplace(instance, config, budget); }

  void prove() {
    for (Prover prover(*job, make_refined_model(*job)); job->open();) prover.step(100'000);
  }

  /// Returns whether the constructor has left a timetable on the board.
  bool construct() {
    if (begin().blueprint.is_infeasible) return false;
    make_constructor(*job, 1)->step(30'000);
    return job->board.has_solution();
  }

  std::string xml;
  Problem problem;
  const Instance& instance;
  Config config;
  Budget budget{{.seconds = 1e6, .work_units = 1e6}};
  std::optional<Job> job;
};

}  // namespace

TEST_CASE("tiny ITC 2019 instances agree with brute force", "[itc2019][brute-force]") {
  std::set<std::pair<model::itc2019::Kind, bool>> kinds;
  int infeasible = 0;
  int with_conflicts = 0;
  constexpr int kCount = 800;
  for (int seed = 0; seed < kCount; ++seed) {
    const Itc2019Bench bench(seed);
    CAPTURE(seed, bench.xml);
    const std::optional<test::Itc2019Optimum> optimum = test::itc2019_optimum(bench.instance);
    Options options{.time_limit = 1e6,
                    .threads = 1 + seed % 2,
                    .seed = static_cast<std::uint64_t>(seed),
                    .check_reasons = true,
                    .parameters = test::random_parameters(seed)};
    if (optimum) options.known_timetable = to_timetable(bench.instance, optimum->best);
    if (optimum && seed % 5 == 0) options.start = to_timetable(bench.instance, optimum->worst);
    const Result result = aula::solve(bench.problem, options);
    REQUIRE(result.status == (optimum ? Status::Optimal : Status::Infeasible));
    infeasible += optimum ? 0 : 1;
    if (!optimum) continue;
    REQUIRE(result.cost == optimum->cost);
    with_conflicts += result.components.at("student") > 0 ? 1 : 0;
    for (const model::itc2019::Distribution& rule : bench.instance.distributions)
      kinds.emplace(rule.kind, rule.required);
  }
  CHECK(kinds.size() == 2 * model::itc2019::kind_names().size());
  CHECK(infeasible > kCount / 10);
  CHECK(infeasible < kCount * 2 / 3);
  CHECK(with_conflicts > 20);
}

TEST_CASE("on ITC 2019, cores alone and the widest neighbourhood alone are exact",
          "[itc2019][brute-force]") {
  for (int seed = 10'000; seed < 10'600; ++seed) {
    Itc2019Bench bench(seed);
    CAPTURE(seed, bench.xml);
    const std::optional<test::Itc2019Optimum> optimum = test::itc2019_optimum(bench.instance);
    if (optimum) bench.config.known = optimum->best;
    if (bench.begin().blueprint.is_infeasible) {
      REQUIRE_FALSE(optimum);
      continue;
    }
    bench.prove();
    REQUIRE(bench.job->board.cost() == (optimum ? optimum->cost : kInfinite));
    if (!optimum) continue;
    bench.begin().submit({optimum->worst.choices, optimum->best.attended}, std::nullopt);
    ClassNeighbourhoods steps(*bench.job, seed);
    for (int step = 0; step < 20; ++step)
      steps.attempt(step % steps.selector_count(), step < 3 ? 2 : 100);
    REQUIRE(bench.job->board.cost() == optimum->cost);
  }
}

TEST_CASE("clusters of classes never bound above the optimum, and often reach it",
          "[itc2019][brute-force]") {
  int raised = 0;
  int reached = 0;
  for (int seed = 20'000; seed < 20'600; ++seed) {
    Itc2019Bench bench(seed % 6 == 0 ? test::crowded_itc2019_xml(seed)
                                     : test::random_itc2019_xml(seed));
    CAPTURE(seed, bench.xml);
    const std::optional<test::Itc2019Optimum> optimum = test::itc2019_optimum(bench.instance);
    if (!optimum) continue;
    Job& job = bench.begin();
    make_cluster_bound(job)->step(100'000'000);
    REQUIRE(job.board.bound() <= optimum->cost);
    if (job.board.bound() == job.blueprint.least_cost()) continue;
    ++raised;
    reached += job.board.bound() == optimum->cost ? 1 : 0;
  }
  CHECK(raised > 50);
  CHECK(reached > 20);
}

TEST_CASE("clusters add up a pair's links, and count overlaps", "[itc2019]") {
  const auto bound_of = [](int count, const std::vector<std::string>& types) {
    std::string courses;
    std::string members;
    for (int id = 1; id <= count; ++id) {
      const std::string own = " id='" + std::to_string(id) + "'";
      for (const char* element : {"<course", "><config", "><subpart", "><class"})
        courses.append(element).append(own);
      courses += " limit='1' room='false'>";
      for (const std::string days : {"100", "010", "001"})
        courses += "<time days='" + days + "' start='0' length='2' weeks='1' penalty='0'/>";
      courses += "</class></subpart></config></course>";
      members += "<class" + own + "/>";
    }
    std::string rules;
    for (const std::string& type : types)
      rules.append("<distribution type='" + type + "' penalty='1'>").append(members) +=
          "</distribution>";
    Itc2019Bench bench(
        "<problem name='t' nrDays='3' slotsPerDay='4' nrWeeks='1'><optimization time='1' room='1' "
        "distribution='1' student='1'/><rooms/><courses>" +
        courses + "</courses><distributions>" + rules + "</distributions><students/></problem>");
    make_cluster_bound(bench.begin())->step(100'000'000);
    return bench.job->board.bound();
  };
  CHECK(bound_of(10, {"SameDays", "DifferentDays"}) == 45);
  // Three at each time make three pairs each, which two rules charge.
  CHECK(bound_of(9, {"NotOverlap", "NotOverlap"}) == 18);
}

TEST_CASE("the known solution has a value for each variable that a refinement adds", "[itc2019]") {
  int added = 0;
  for (int seed = 0; seed < 150; ++seed) {
    Itc2019Bench bench(seed, 3);
    CAPTURE(seed, bench.xml);
    if (!bench.construct()) continue;
    bench.config.known = bench.job->board.best()->solution;
    bench.config.parameters.abbreviate_from = 3;
    const std::unique_ptr<WholeModel> model = make_refined_model(bench.begin());
    cp::Engine& engine = *model->build();
    CoreSearch cores(engine, 0);
    model->post_costs(cores);
    for (int round = 0; round < 5 && cores.run({}) == CoreSearch::Finding::Solution; ++round) {
      const std::size_t before = engine.variable_count();
      model->accept(cores, false);
      for (auto var = static_cast<std::uint32_t>(before); var < engine.variable_count(); ++var) {
        const cp::Lit lit = cp::Lit::positive(var);
        if (engine.is_internal(lit)) continue;
        REQUIRE(engine.audit().witness_satisfies(lit) != engine.audit().witness_satisfies(~lit));
        ++added;
      }
    }
  }
  CHECK(added > 20);
}

TEST_CASE("counting the time that crowds need keeps cores exact", "[itc2019][brute-force]") {
  int crowded = 0;
  for (int seed = 0; seed < 500; ++seed) {
    Itc2019Bench bench(test::crowded_itc2019_xml(seed));
    CAPTURE(seed, bench.xml);
    if (bench.begin().blueprint.is_infeasible || find_crowds(bench.job->blueprint).empty())
      continue;
    ++crowded;
    const std::optional<test::Itc2019Optimum> optimum = test::itc2019_optimum(bench.instance);
    if (optimum) bench.config.known = optimum->best;
    bench.begin();
    bench.prove();
    REQUIRE(bench.job->board.cost() == (optimum ? optimum->cost : kInfinite));
  }
  CHECK(crowded > 50);
}

TEST_CASE("the LP of ITC 2019 never passes the optimum, and often beats the cheapest options",
          "[itc2019][brute-force]") {
  int gains = 0;
  int shared_by_limits = 0;
  for (int seed = 20'000; seed < 20'900; ++seed) {
    Itc2019Bench bench(seed % 3 == 0 ? test::crowded_itc2019_xml(seed)
                                     : test::random_itc2019_xml(seed));
    CAPTURE(seed, bench.xml);
    const std::optional<test::Itc2019Optimum> optimum = test::itc2019_optimum(bench.instance);
    if (!optimum) continue;
    const Blueprint& blueprint = bench.begin().blueprint;
    encoding::itc2019::Scope scope = encoding::itc2019::Scope::whole(blueprint);
    scope.together = least_company(blueprint);
    scope.keeps_tables = true;
    shared_by_limits += scope.together != unavoidable_company(blueprint) ? 1 : 0;
    cp::Engine engine;
    encoding::itc2019::Encoding classes(engine, blueprint, scope);
    // Few terms leave out some rooms, and the later rows.
    CoreProgram program(relax(classes, static_cast<std::uint32_t>(engine.variable_count()),
                              seed % 4 == 0 ? 100 + seed % 300 : 100'000),
                        bench.budget.stop_flag());
    CoreSearch cores(engine, 0);
    cores.keep_rows();
    cores.add(classes.take_objective());
    cores.require_below(optimum->cost + 10);
    for (program.begin(cores, engine); program.is_running();) program.improve();
    REQUIRE(program.bound() <= optimum->cost);
    gains += program.bound() > blueprint.least_cost() ? 1 : 0;
  }
  CHECK(gains > 100);
  CHECK(shared_by_limits > 5);
}

TEST_CASE("two times share a moment exactly when they overlap", "[itc2019]") {
  cp::Random random(1);
  for (int round = 0; round < 300; ++round) {
    std::vector<model::itc2019::Time> times(random.between(1, 9));
    for (model::itc2019::Time& time : times) {
      time = {random.next() % 16, static_cast<std::uint32_t>(random.below(4)),
              static_cast<std::int16_t>(random.below(6))};
      time.end = static_cast<std::int16_t>(time.start + random.between(1, 3));
    }
    std::set<std::pair<int, int>> together;
    for (const std::vector<int>& moment : encoding::itc2019::moments_of(times)) {
      for (const int a : moment) {
        for (const int b : moment) together.emplace(a, b);
      }
    }
    for (int a = 0; a < std::ssize(times); ++a) {
      for (int b = 0; b < std::ssize(times); ++b) {
        if (together.contains({a, b}) != clash(times[a], times[b])) FAIL("round " << round);
      }
    }
  }
}

TEST_CASE("the points of a crowd are shared only by times that overlap", "[itc2019]") {
  int shared = 0;
  for (int seed = 0; seed < 500; ++seed) {
    Itc2019Bench bench(test::crowded_itc2019_xml(seed));
    const Blueprint& blueprint = bench.begin().blueprint;
    if (blueprint.is_infeasible) continue;
    for (const encoding::itc2019::Crowd& crowd : find_crowds(blueprint)) {
      std::vector<std::vector<model::itc2019::Time>> covering(crowd.point_count);
      for (std::size_t at = 0; at < crowd.classes.size(); ++at) {
        for (std::size_t time = 0; time < crowd.points[at].size(); ++time) {
          const model::itc2019::Time& own = blueprint.domains[crowd.classes[at]].times[time].time;
          for (const int point : crowd.points[at][time]) {
            for (const model::itc2019::Time& other : covering[point]) {
              if (!clash(own, other)) FAIL(bench.xml);
              ++shared;
            }
            covering[point].push_back(own);
          }
        }
      }
    }
  }
  CHECK(shared > 1000);
}

TEST_CASE("moves of classes and students stay valid, at the evaluator's cost", "[itc2019]") {
  int class_changes = 0;
  int student_changes = 0;
  int joint_changes = 0;
  for (int seed = 0; seed < 400; ++seed) {
    Itc2019Bench bench(seed, 1 + seed % 4);
    CAPTURE(seed, bench.xml);
    bench.config.parameters = test::random_table(seed);
    if (!bench.construct()) continue;
    const Solution first = bench.job->board.best()->solution;
    State state(*bench.job);
    state.load(bench.job->spots_of(first), first.attended);
    ClassMoves classes(state, seed);
    StudentMoves students(state, seed);
    JointMoves joint(state, classes, students, seed);
    cp::Random random(seed);
    for (int move = 0; move < 200; ++move) {
      if (move == 150) {
        const std::vector<int> region = grow_class_region(state, 3, random);
        classes.confine(region);
        students.confine(region);
      }
      auto before = std::pair(state.spots(), state.sectioning().seats());
      classes.try_any(move % 2 == 0 ? 20 : 1);
      class_changes += state.spots() != before.first ? 1 : 0;
      joint.try_any(move % 3 == 0 ? 5 : 0.5);
      joint_changes += state.sectioning().seats() != before.second ? 1 : 0;
      before.second = state.sectioning().seats();
      if (students.choice_count() > 0) students.try_any(20);
      student_changes += state.sectioning().seats() != before.second ? 1 : 0;
      const Evaluation verdict =
          evaluate(bench.instance,
                   bench.job->solution_of(
                       state.spots(), state.sectioning().attendance(state.sectioning().seats())));
      if (!verdict.valid || verdict.cost != state.cost()) FAIL("move " << move << " went wrong");
    }
    ClassNeighbourhoods steps(*bench.job, seed);
    for (int step = 0; step < 9; ++step)
      REQUIRE_NOTHROW(steps.attempt(step % steps.selector_count(), 2 + step));
  }
  CHECK(class_changes > 3000);
  CHECK(student_changes > 300);
  CHECK(joint_changes > 20);
}

}  // namespace aula::search::itc2019
