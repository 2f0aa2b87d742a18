// Weighing all starts at once, the weights of places, and bundles.

#include <cmath>
#include <set>

#include "model/weekly/evaluate.hpp"
#include "model/weekly/resolve/resolve.hpp"
#include "search/weekly/local/lectures.hpp"
#include "search/weekly/local/moves.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"

namespace aula::search::weekly::local {
namespace {

struct WeekBench {
  WeekBench(int days, int width, const std::string& sections)
      : instance(model::resolve(with_week(test::parse(sections), days, width))) {
    state.load(draw_lectures(instance, state.random()));
  }

  static Problem with_week(Problem problem, int days, int width) {
    problem.days = days;
    problem.slots_per_day = width;
    return problem;
  }

  void put(int lecture, int day, int slot) {
    if (draft.is_placed(lecture)) state.lift(lecture);
    const Start start{static_cast<std::int16_t>(day), static_cast<std::int16_t>(slot)};
    state.drop(lecture, draft.place(lecture, start));
  }
  [[nodiscard]] Evaluation verdict() const {
    return model::evaluate(instance, placed_meetings(draft));
  }

  model::Instance instance;
  encoding::Blueprint blueprint{instance};
  State state{blueprint, {}};
  const Draft& draft = state.draft();
  Moves moves{state, 1};
};

/// Courses a, b and so on, of one lecture each, which one group attends.
std::string one_group(std::initializer_list<int> lengths) {
  std::string courses;
  std::string members;
  char id = 'a';
  for (const int length : lengths) {
    const std::string course = std::string("<course id='") + id++ + "'";
    courses +=
        course + " roomType='none'><lecture length='" + std::to_string(length) + "'/></course>";
    members += course + "/>";
  }
  return "<courses>" + courses + "</courses><groups><group id='g'>" + members + "</group></groups>";
}

/// Required rules on the courses a, b and c.
std::string on_three(std::initializer_list<const char*> types) {
  std::string rules;
  for (const char* type : types) {
    rules += std::string("<distribution required='true' type='") + type +
             "'><course id='a'/><course id='b'/><course id='c'/></distribution>";
  }
  return "<distributions>" + rules + "</distributions>";
}

}  // namespace

TEST_CASE("on days of any width, a start weighs what the evaluator charges for it",
          "[search][local]") {
  const int width = GENERATE(7, 8, 9, 12, 16, 17, 33, 63, 64);
  WeekBench bench(3, width, one_group({3, 1, 2, 2}) + R"xml(<distributions>
    <distribution type="MaxGaps(1)" penalty="2"/>
    <distribution type="MaxSpan(9)" per="week" penalty="3"/>
    <distribution type="MinDays(3)" penalty="5"><group id="g"/></distribution>
    <distribution type="NoIsolated" penalty="7"/>
    <distribution type="MinGap(4)" penalty="11"><course id="a"/><course id="c"/></distribution>
    </distributions>)xml");
  bench.put(0, 0, 0);
  bench.put(1, 0, width - 1);
  bench.put(2, 2, width - 2);
  bench.put(3, 2, 1);
  WeekWeights week = bench.state.weigh_week(0);
  const auto without = static_cast<float>(bench.verdict().cost) - week[{0, 0}];
  int valid = 0;
  for (const Start start : bench.draft.lectures[0].starts->all) {
    bench.put(0, start.day, start.slot);
    if (!bench.verdict().violations.empty()) continue;
    CAPTURE(width, start.day, start.slot);
    REQUIRE(without + week[start] == static_cast<float>(bench.verdict().cost));
    ++valid;
  }
  CHECK(valid == 3 * (width - 2) - 6);
  CHECK(week[{1, static_cast<std::int16_t>(width - 2)}] > kNever / 2);
}

TEST_CASE("the lightest start is found in any cell, with wide vectors and without",
          "[search][local]") {
  model::Instance instance;
  instance.days = 3;
  instance.width = GENERATE(5, 14, 64);
  const Grid grid(instance);
  WeekWeights week(grid);
  Cells starts(grid.size());
  float lightest = 0;
  for (std::int16_t day = 0; day < 3; ++day) {
    for (auto slot = static_cast<std::int16_t>(instance.width - 1); slot >= 0; --slot) {
      week[{day, slot}] = starts[grid.cell(day, slot)] = --lightest;
      REQUIRE(week.lightest() == Start{day, slot});
      REQUIRE(WeekSums<0>(grid, starts.data(), nullptr).lightest() == Start{day, slot});
    }
  }
}

TEST_CASE("a lecture's place is drawn from the Boltzmann distribution", "[search][local]") {
  constexpr int kDraws = 40'000;
  constexpr double kTemperature = 1.5;
  WeekBench bench(1, 3,
                  R"(<calendar><time start="1" length="1" penalty="1"/>
    <time start="2" length="1" penalty="3"/></calendar>)" +
                      one_group({1}));
  bench.put(0, 0, 0);
  std::array<double, 3> shares{};
  for (int draw = 0; draw < kDraws; ++draw) {
    bench.moves.try_any({}, kTemperature);
    shares.at(bench.draft.places[0].start.slot) += 1.0 / kDraws;
  }
  CHECK(std::abs(shares[1] / shares[0] - std::exp(-1 / kTemperature)) < 0.03);
  CHECK(std::abs(shares[2] / shares[0] - std::exp(-3 / kTemperature)) < 0.02);
}

TEST_CASE("a weight rises only in the slot of the clash, and fades to the floor",
          "[search][local]") {
  WeekBench bench(1, 4, one_group({1, 2}));
  bench.state.fade_weights({.floor = 1, .share = 1});
  bench.put(0, 0, 1);
  bench.put(1, 0, 1);
  bench.state.raise_weights({.step = 3, .growth = 1});
  const auto toll = [&](std::int16_t slot) { return bench.state.weigh_week(0)[{0, slot}]; };
  CHECK(toll(0) == 0);
  CHECK(toll(1) == 5);
  CHECK(toll(2) == 1);
  bench.state.fade_weights({.floor = 1, .share = 0.25});
  CHECK(toll(1) == 4);
  bench.state.fade_weights({.floor = 2, .share = 0});
  CHECK(toll(1) == 4);
  CHECK(toll(2) == 2);
}

TEST_CASE("a worst day is resisted until that weighs as much as its penalty", "[search][local]") {
  WeekBench bench(1, 6, one_group({1, 1}) + R"xml(<distributions>
    <distribution type="MaxDayLength(3)" penalty="10"/></distributions>)xml");
  bench.state.fade_weights({.floor = 1, .share = 1});
  bench.put(0, 0, 0);
  bench.put(1, 0, 3);
  const auto weight = [&](std::int16_t slot) { return bench.state.weigh_week(1)[{0, slot}]; };
  bench.state.raise_weights({.step = 5, .growth = 0});
  CHECK(bench.state.strained().size() == 2);
  CHECK(weight(3) == 6);
  CHECK(weight(4) == 12);
  bench.state.raise_weights({.step = 5, .growth = 0});
  CHECK(weight(3) == 0);
  CHECK(weight(4) == 10);
  CHECK(bench.state.cost() == 10);
  bench.state.fade_weights({.floor = 1, .share = 1});
  bench.state.raise_weights({.step = 5, .growth = 0});
  CHECK(weight(3) == 1);
}

TEST_CASE("a bundle's options are the joint starts that the evaluator accepts", "[search][local]") {
  const std::string rules =
      GENERATE(on_three({"SameHour", "MinDaysApart(2)"}), on_three({"SameHour"}),
               on_three({"SameDays", "Precedence"}), on_three({"SameDays"}));
  CAPTURE(rules);
  WeekBench bench(5, 5, one_group({2, 1, 1}) + rules);
  std::set<model::Schedule> valid;
  const auto starts = [&](int lecture) { return bench.draft.lectures[lecture].starts->all; };
  for (const Start a : starts(0)) {
    bench.put(0, a.day, a.slot);
    for (const Start b : starts(1)) {
      bench.put(1, b.day, b.slot);
      for (const Start c : starts(2)) {
        bench.put(2, c.day, c.slot);
        if (bench.verdict().violations.empty()) valid.insert(placed_meetings(bench.draft));
      }
    }
  }
  Bundles bundles(bench.state);
  const Bundle* bundle = bundles.of(1);
  REQUIRE(bundle != nullptr);
  REQUIRE(bundle->option_count() == std::ssize(valid));
  for (int option = 0; option < bundle->option_count(); ++option) {
    for (int at = 0; at < 3; ++at) {
      const Start start = bundle->starts[at * bundle->option_count() + option];
      bench.put(bundle->lectures[at], start.day, start.slot);
    }
    REQUIRE(valid.erase(placed_meetings(bench.draft)) == 1);
  }
}

TEST_CASE("tied lectures are placed and moved together, without breaking their rules",
          "[search][local]") {
  WeekBench bench(5, 6, one_group({2, 2, 2}) + on_three({"SameHour", "MinDaysApart(2)"}));
  REQUIRE(bench.moves.place_best(1));
  std::set<int> hours;
  for (int move = 0; move < 100; ++move) {
    REQUIRE(bench.verdict().violations.empty());
    hours.insert(bench.draft.places[0].start.slot);
    bench.moves.try_any({}, 0.01);
  }
  CHECK(hours.size() == 5);
}

TEST_CASE("a bundle with too many options is left to the other moves", "[search][local]") {
  WeekBench bench(5, 30, one_group({1, 1, 1}) + on_three({"SameDays"}));
  CHECK(Bundles(bench.state).of(0) == nullptr);
  for (int lecture = 0; lecture < 3; ++lecture) bench.put(lecture, 0, lecture);
  std::set<int> days;
  for (int move = 0; move < 300; ++move) {
    bench.moves.try_any({}, 0.01);
    REQUIRE(bench.state.is_valid());
    days.insert(bench.draft.places[0].start.day);
  }
  CHECK(days.size() == 5);
}

}  // namespace aula::search::weekly::local
