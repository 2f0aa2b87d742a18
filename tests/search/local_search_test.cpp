// The weekly annealer and constructor, against the evaluator and exhaustion.

#include <numeric>
#include <set>

#include "generator/generator.hpp"
#include "io/aula/writer.hpp"
#include "model/weekly/evaluate.hpp"
#include "model/weekly/resolve/resolve.hpp"
#include "model/weekly/rules/types.hpp"
#include "search/weekly/local/constructor.hpp"
#include "search/weekly/local/lectures.hpp"
#include "search/weekly/local/moves.hpp"
#include "search/weekly/local/walk.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"
#include "tests/support/tiny.hpp"

namespace aula::search::weekly::local {
namespace {

struct LocalBench {
  explicit LocalBench(const model::Instance& instance) : job(as_part(instance), config, budget) {}

  static model::Part as_part(const model::Instance& instance) {
    std::vector<int> courses(instance.courses.size());
    std::iota(courses.begin(), courses.end(), 0);
    return model::split(instance, {courses}).front();
  }

  bool construct(int seed, int steps) {
    const std::unique_ptr<Worker> constructor = make_constructor(job, seed);
    for (; steps > 0 && constructor->share() > 0; --steps) constructor->step(10'000);
    return job.board.has_solution();
  }

  Config config;
  Budget budget{{.seconds = 1e6, .work_units = 1e6}};
  Job job;
};

/// False if a lecture has no place at all.
bool place_greedily(State& state, Moves& moves) {
  const Draft& draft = state.draft();
  state.load(draw_lectures(draft.instance, state.random()));
  for (int lecture = 0; lecture < draft.size(); ++lecture) {
    if (draft.instance.courses[draft.lectures[lecture].course].alternative > 0) continue;
    if (!draft.is_placed(lecture) && !moves.place_best(lecture)) return false;
  }
  return draft.size() > 0;
}

/// Weighs the week while the lecture is still in it. Returns how many starts it compared.
int check_every_start(State& state, int lecture) {
  const Place home = state.draft().places[lecture];
  WeekWeights week = state.weigh_week(lecture);
  const double rest_at_home = -state.lift(lecture) - week[home.start];
  int compared = 0;
  for (const Start start : state.draft().lectures[lecture].starts->all) {
    const State::Offer rest = state.weigh_rest(lecture, start, home.room, 1e20);
    if (rest.weight >= 1e20) continue;
    const double added = state.drop(lecture, rest.place);
    state.lift(lecture);
    const double slack = 1e-4 * (1 + std::abs(added));
    if (std::abs(week[start] + rest.weight - added) > slack)
      FAIL("day " << start.day << ", slot " << start.slot << " adds " << added);
    if (state.is_plain(lecture) && std::abs(rest.weight - rest_at_home) > slack + 1e-2)
      FAIL("the rest of a plain lecture differs on day " << start.day << ", slot " << start.slot);
    ++compared;
  }
  state.drop(lecture, home);
  return compared;
}

void check_has_every_type(const std::set<std::pair<model::Form, int>>& rules) {
  for (const model::RuleType& type : model::rule_types()) {
    CAPTURE(type.name);
    CHECK(rules.contains({type.demand.form, type.demand.row}));
  }
}

constexpr Moves::Mix kEveryMove{.chains = 25, .room_changes = 15, .chains_in_rooms = 50};
constexpr Rise kRise{.step = 0.25, .growth = 0.125, .spread = 0.0625};
constexpr RoomSteering kSteering{
    .worth = 0.4, .least_pull = 0.1, .most_pull = 1, .rise = 0.25, .fall = 0.5};

}  // namespace

TEST_CASE("amid clashes, local search agrees with the evaluator on validity and cost",
          "[search][local]") {
  int valid = 0;
  int broken = 0;
  std::set<std::pair<model::Form, int>> rules;
  for (int seed = 0; seed < 1200; ++seed) {
    CAPTURE(seed);
    const model::Instance instance = model::resolve(test::random_problem(seed, 1 + seed % 3));
    const encoding::Blueprint blueprint(instance);
    const bool counts =
        seed % 2 == 0 && !blueprint.rooms_matter && Pools::can_stand_for_rooms(blueprint);
    State state(blueprint, {.counts_rooms = counts});
    Moves moves(state, seed);
    if (!place_greedily(state, moves)) continue;
    for (const model::Rule& rule : instance.rules) rules.emplace(rule.form, rule.row);
    for (int move = 0; move < 60; ++move) {
      if (move % 10 == 0) moves.refresh();
      moves.try_any(kEveryMove, move % 20 < 5 ? 20 : 0.2);
      state.raise_weights(kRise);
      if (move >= 30) state.steer_rooms(kSteering);
      ++(state.is_valid() ? valid : broken);
      Evaluation verdict = model::evaluate(instance, placed_meetings(state.draft()));
      std::erase_if(verdict.violations, [&](const Violation& fault) {
        return counts && (fault.rule == "Room" || fault.rule == "InRooms" ||
                          test::contains(fault.message, "pinned to room"));
      });
      const bool agrees = state.is_valid()
                              ? verdict.violations.empty() && verdict.cost == state.cost()
                              : counts || !verdict.violations.empty();
      if (agrees) continue;
      CAPTURE(move, counts, state.is_valid(), state.cost(), verdict.cost);
      CAPTURE(io::to_aula_xml(test::random_problem(seed, 1 + seed % 3)));
      FAIL((verdict.violations.empty() ? "no violation" : verdict.violations.front().message));
    }
  }
  CHECK(valid > 10'000);
  CHECK(broken > 2000);
  check_has_every_type(rules);
}

TEST_CASE("each start of the week weighs what dropping the lecture there adds", "[search][local]") {
  int weighed = 0;
  std::set<std::pair<model::Form, int>> rules;
  for (int seed = 0; seed < 1200; ++seed) {
    CAPTURE(seed);
    const model::Instance instance = model::resolve(test::random_problem(seed, 1 + seed % 3));
    const encoding::Blueprint blueprint(instance);
    State state(blueprint,
                {.counts_rooms = seed % 2 == 0 && Pools::can_stand_for_rooms(blueprint)});
    Moves moves(state, seed);
    if (!place_greedily(state, moves)) continue;
    for (const model::Rule& rule : instance.rules) rules.emplace(rule.form, rule.row);
    for (int round = 0; round < 12; ++round) {
      CAPTURE(round);
      if (round >= 6) state.steer_rooms(kSteering);
      moves.try_any(kEveryMove, 20);
      state.raise_weights(kRise);
      const int lecture = state.random().below(state.draft().size());
      if (state.draft().is_placed(lecture)) weighed += check_every_start(state, lecture);
    }
  }
  CHECK(weighed > 20'000);
  check_has_every_type(rules);
}

TEST_CASE("steering weighs the lectures outside the fullest rooms, however they came there",
          "[search][local]") {
  constexpr double kPenalty = 10;
  cp::Random random(1);
  for (int allowed = 0; allowed < 4; ++allowed) {
    RoomTally tally(allowed);
    tally.adapt(kSteering, kPenalty);
    const double pull = kSteering.least_pull * kPenalty;
    std::vector<int> counts(5);
    double weight = 0;
    for (int step = 0; step < 500; ++step) {
      const int room = random.below(counts.size());
      const int change = random.below(3) < counts[room] ? -1 : 1;
      weight += tally.book(room, change);
      counts[room] += change;
      std::vector<int> sorted = counts;
      std::ranges::sort(sorted, std::greater());
      const int strays = std::accumulate(sorted.begin() + allowed, sorted.end(), 0);
      const auto excess = std::count_if(sorted.begin() + allowed, sorted.end(), std::identity());
      REQUIRE(tally.excess_with(kNone) == excess);
      const double for_a_room = pull - (1 - kSteering.worth) * kPenalty;
      REQUIRE(std::abs(weight - pull * strays - for_a_room * static_cast<double>(excess)) < 1e-6);
    }
  }
}

TEST_CASE("the pull of a room grows while its rule is broken, and then fades", "[search][local]") {
  RoomTally tally(1);
  for (const int room : {0, 0, 0, 1}) tally.book(room, 1);
  CHECK(tally.steer(1) == 0);
  for (const double pull : {1, 2, 3, 4, 4}) {
    tally.adapt(kSteering, 4);
    CHECK(tally.steer(0) == 0);
    CHECK(tally.steer(1) == pull);
  }
  tally.book(1, -1);
  tally.adapt(kSteering, 4);
  tally.book(1, 1);
  CHECK(tally.steer(1) == 2);
}

TEST_CASE("the constructor finds a timetable under any rules, and the annealer the best",
          "[search][local][brute-force]") {
  int feasible = 0;
  int built = 0;
  int best = 0;
  for (int seed = 0; seed < 200; ++seed) {
    const test::TinyCase tiny = test::tiny_case(seed + 600'000);
    CAPTURE(seed, tiny.xml);
    LocalBench bench(tiny.instance);
    feasible += tiny.valid.empty() ? 0 : 1;
    if (!bench.construct(seed, 20)) continue;
    ++built;
    bench.config.parameters.anneal_first_run = 0.001;
    const AnnealingPlan plan(bench.job);
    Annealer annealer(bench.job, make_walk(bench.job, plan, seed));
    Annealer seater(bench.job, make_seater(bench.job, plan, seed));
    for (int step = 0; step < 10 && bench.job.board.cost() > tiny.optimum(); ++step) {
      annealer.step(30'000);
      if (seater.share() > 0) seater.step(30'000);
    }
    best += bench.job.board.cost() == tiny.optimum() ? 1 : 0;
  }
  CHECK(built >= feasible * 97 / 100);
  // It keeps the lengths of a course's parts, which only LNS and the provers change.
  CHECK(best >= built * 85 / 100);
}

TEST_CASE("counted rooms price missing seats as the best seating does", "[search][local]") {
  const model::Instance instance = model::resolve(test::parse(R"(
    <rooms><room id="s" capacity="10"/><room id="m" capacity="20"/><room id="l" capacity="50"/></rooms>
    <courses><course id="a" students="45"><lecture length="1"/></course>
             <course id="b" students="32"><lecture length="1"/></course>
             <course id="c" students="14"><lecture length="1"/></course>
             <course id="d" students="5"><lecture length="1"/></course></courses>
    <distributions><distribution type="RoomCapacity" penalty="3"/></distributions>)"));
  const encoding::Blueprint blueprint(instance);
  REQUIRE(Pools::can_stand_for_rooms(blueprint));
  State state(blueprint, {.counts_rooms = true});
  state.load({{0, 0, 0, 0, 1}, {1, 0, 0, 0, 1}, {2, 0, 0, 0, 1}, {3, 0, 1, 0, 1}});
  CHECK(state.is_valid());
  CHECK(state.cost() == 3 * ((32 - 20) + (14 - 10)));
  state.lift(3);
  state.drop(3, state.draft().place(3, Start{0, 0}));
  CHECK_FALSE(state.is_valid());
}

TEST_CASE("counted rooms price the second room that a course cannot avoid", "[search][local]") {
  const model::Instance instance = model::resolve(test::parse(R"(
    <rooms><room id="h" type="hall"/><room id="l" type="lab"/></rooms>
    <courses><course id="a"><lecture length="1" roomType="hall"/><lecture length="1" roomType="lab"/></course></courses>
    <distributions><distribution type="SameRoom" penalty="7"/></distributions>)"));
  const encoding::Blueprint blueprint(instance);
  for (const bool counts_rooms : {false, true}) {
    State state(blueprint, {.counts_rooms = counts_rooms});
    state.load({{0, 0, 0, 0, 1, 0}, {0, 1, 1, 0, 1, 1}});
    CHECK(state.cost() == 7);
  }
}

TEST_CASE("the seater waits for times, and gives each course one room", "[search][local]") {
  LocalBench bench(model::resolve(test::parse(R"(
    <rooms><room id="r" capacity="10"/><room id="s" capacity="10"/></rooms>
    <courses><course id="a"><lecture length="1"/><lecture length="1"/></course>
             <course id="b"><lecture length="1"/><lecture length="1"/></course></courses>
    <distributions><distribution type="SameRoom" penalty="1"/></distributions>)")));
  const model::Schedule crossed{
      {0, 0, 0, 0, 1, 0}, {0, 1, 1, 0, 1, 1}, {1, 0, 0, 0, 1, 1}, {1, 1, 1, 0, 1, 0}};
  bench.job.submit(crossed, 2);
  const AnnealingPlan plan(bench.job);
  REQUIRE(plan.needs_seater);
  Annealer seater(bench.job, make_seater(bench.job, plan, 1));
  CHECK(seater.share() == 0);
  bench.job.offer_times({crossed, 2});
  CHECK(seater.share() == 0);
  bench.job.offer_times({crossed, 0});
  REQUIRE(seater.share() > 0);
  seater.step(100'000);
  CHECK(bench.job.board.cost() == 0);
}

TEST_CASE("a stalled line gives way to a dearer one, and the board keeps the best",
          "[search][local]") {
  LocalBench bench(model::resolve(test::parse(R"(
    <courses><course id="a" roomType="none"><lecture length="1"/></course></courses>)")));
  Lineage& lineage = bench.job.lineage;
  const auto head_cost = [&] { return lineage.head().entry->cost; };
  bench.job.board.offer({}, 10);
  CHECK_FALSE(lineage.has_stalled());
  bench.budget.charge(static_cast<Work>(10 * kWorkPerUnit));
  REQUIRE(lineage.has_stalled());
  REQUIRE(lineage.end_line());

  const int old_line = lineage.head().line;
  lineage.begin_line({}, 20);
  lineage.offer(old_line, {}, 10);
  CHECK(head_cost() == 20);
  lineage.offer(lineage.head().line, {}, 15);
  CHECK(head_cost() == 15);
  CHECK(bench.job.board.cost() == 10);
  lineage.end_line();
  CHECK(head_cost() == 10);

  lineage.begin_line({}, 20);
  bench.job.board.offer({}, 9);
  CHECK(head_cost() == 9);
}

TEST_CASE("reheats get their share of the work, and all that the last long run leaves",
          "[search][local]") {
  Reheats reheats(0.25);
  Walk::Run run;
  CHECK_FALSE(reheats.begin(run));
  CHECK(run.last_share == 0.75);
  reheats.book(3000);
  int count = 0;
  for (; reheats.begin(run); ++count) reheats.book(100);
  CHECK(count == 10);
  reheats.note_last_run();
  for (count = 0; count < 100 && reheats.begin(run); ++count) reheats.book(100);
  CHECK(count == 100);
}

TEST_CASE("two annealers improve a university region by region, following each other",
          "[search][local]") {
  LocalBench bench(model::resolve(generator::generate("quito", 300, 1)));
  REQUIRE(bench.construct(1, 10'000));
  const Cost first = bench.job.board.cost();
  const AnnealingPlan plan(bench.job);
  REQUIRE(plan.is_by_region);
  Annealer one(bench.job, make_walk(bench.job, plan, 1));
  Annealer other(bench.job, make_walk(bench.job, plan, 2));
  for (int step = 0; step < 100; ++step) (step % 2 == 0 ? one : other).step(200'000);
  CHECK(bench.job.board.cost() < first / 2);
}

}  // namespace aula::search::weekly::local
