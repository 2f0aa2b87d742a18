// Ties in cost go to the better week, and nothing else changes.

#include "search/weekly/ties/good_week.hpp"

#include <set>

#include "aula/aula.hpp"
#include "model/weekly/evaluate.hpp"
#include "model/weekly/resolve/resolve.hpp"
#include "search/weekly/ties/discomfort.hpp"
#include "tests/io/sheet_texts.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/tiny.hpp"

namespace aula::test {
namespace {

namespace ties = search::weekly::ties;

Problem three_courses(const std::string& week = "Mon-Fri|09:00|17:00|60", SheetTexts more = {}) {
  more.emplace("courses",
               "Course|Teachers|Groups|Lectures\na|T1|G|1+1+1\nb|T2|G|1+1+1\nc|T3|G|1+1+1");
  return read_sheets(week, std::move(more));
}

std::map<int, model::DayMask> busy_slots_by_day(const Timetable& timetable) {
  std::map<int, model::DayMask> days;
  for (const Placement& one : timetable) days[one.day] |= model::slot_run(one.start, one.length);
  return days;
}

/// Of one group that has a lecture of its own course in each of these slots of a day from 09:00.
double discomfort_of_day(const std::string& slots, const std::string& closed = "",
                         const std::string& rules = "") {
  std::string courses;
  std::string members;
  model::Schedule schedule;
  for (int slot = 0; slot < std::ssize(slots); ++slot) {
    if (slots[slot] != '#') continue;
    courses +=
        "<course id='" + std::to_string(slot) + "' roomType='none'><lecture length='1'/></course>";
    members += "<course id='" + std::to_string(slot) + "'/>";
    schedule.push_back({static_cast<int>(schedule.size()), 0, 0, slot});
  }
  const Scratch scratch;
  const Problem problem = read_problem(scratch.write(
      "day.xml",
      "<problem format='aula-1' nrDays='1' slotsPerDay='9'><calendar firstSlot='09:00' "
      "slotMinutes='60'>" +
          closed + "</calendar><courses>" + courses + "</courses><groups><group id='G'>" + members +
          "</group></groups><distributions>" + rules + "</distributions></problem>"));
  const model::Instance instance = model::resolve(problem);
  return ties::Discomfort(problem, instance, schedule).total(schedule);
}

}  // namespace

TEST_CASE("good week: discomfort counts gaps, long days and missed lunches", "[ties]") {
  const auto is = [](double found, double wanted) { return std::abs(found - wanted) < 1e-9; };
  CHECK(is(discomfort_of_day("####"), 0));
  CHECK(is(discomfort_of_day("#.#"), 1));
  CHECK(is(discomfort_of_day("..#.#"), 0.25));
  CHECK(is(discomfort_of_day("...##"), 2.5));
  CHECK(is(discomfort_of_day("###.###"), 0.25 + 0.12 * 9));
  // The calendar's own lunch hour, or a rule's, takes the place of the usual one.
  CHECK(is(discomfort_of_day("...##.#", "<unavailable start='5' length='1'/>"), 0));
  const std::string early =
      "<distribution type='MinBreak(1)' required='true'><slots start='1' "
      "length='2'/></distribution>";
  CHECK(is(discomfort_of_day(".#.##", "", early), 0.25));
}

TEST_CASE("good week: sheets without rules get compact days, and a course's lectures apart",
          "[ties]") {
  const Result result = solve_small(three_courses());
  CHECK(result.status == Status::Optimal);
  CHECK(result.cost == 0);
  std::set<std::pair<std::string, int>> days_of_courses;
  for (const Placement& one : result.timetable) days_of_courses.emplace(one.course, one.day);
  CHECK(days_of_courses.size() == 9);
  for (const auto& [day, busy] : busy_slots_by_day(result.timetable)) {
    CHECK(model::day_length(busy) == model::count_slots(busy));
    CHECK((~busy & model::slot_run(3, 2)) != 0);
  }
}

TEST_CASE("good week: no cost is paid for it", "[ties]") {
  // Only the first and the last hour are free of charge, and 9 lectures have 8 such.
  Problem problem =
      three_courses("Mon-Thu|09:00|17:00|60", {{"wishes", "From|To|Penalty\n10:00|16:00|1"}});
  const Result result = solve_small(problem);
  problem.good_week = false;
  const Result plain = solve_small(problem);
  CHECK(result.cost == 1);
  CHECK(evaluate(problem, result.timetable).cost == 1);
  CHECK(std::tie(result.status, result.cost, result.bound, result.components) ==
        std::tie(plain.status, plain.cost, plain.bound, plain.components));
}

TEST_CASE("good week: it repeats, stops when told, and leaves a repair alone", "[ties]") {
  const Problem problem = three_courses();
  const Options counted{.work_limit = 1, .threads = 1};
  CHECK(solve(problem, counted).timetable == solve(problem, counted).timetable);
  Timetable poor;
  for (int at = 0; at < 9; ++at)
    poor.push_back({std::string(1, "abc"[at / 3]), at % 3, at / 3, 3 * (at % 3), 1, "R1"});
  REQUIRE(evaluate(problem, poor).valid);
  CHECK(repair(problem, poor, counted).repair->moves == 0);
  CHECK(
      solve(problem, {.threads = 1, .start = poor, .should_stop = [] { return true; }}).timetable ==
      poor);
  const Outcome pinned = plan(problem, {.threads = 1, .start = poor}, {.pins = {"a"}});
  const Changes changes = diff(problem, poor, pinned.result.timetable);
  CHECK(changes.moved.size() >= 4);
  for (const Changes::Move& move : changes.moved) CHECK(move.from.course != "a");
}

TEST_CASE("good week: under every rule it keeps validity and cost, and mostly finds the best",
          "[ties]") {
  int improvable = 0;
  int bettered = 0;
  for (std::uint64_t seed = 1; seed <= 400; ++seed) {
    const TinyCase tiny = tiny_case(seed);
    if (tiny.valid.empty()) continue;
    CAPTURE(seed, tiny.xml);
    const auto level_of = [&](const model::Schedule& schedule) {
      return ties::Discomfort(tiny.problem, tiny.instance, schedule).total(schedule);
    };
    const Priced& start = tiny.valid[seed % tiny.valid.size()];
    const model::Schedule found = ties::with_good_week(tiny.problem, tiny.instance, start.schedule,
                                                       seed, {600, 0.002}, [] { return false; });
    const Evaluation verdict = model::evaluate(tiny.instance, found);
    REQUIRE(verdict.valid);
    REQUIRE(verdict.cost == start.cost);
    REQUIRE(level_of(found) <= level_of(start.schedule) + 1e-6);
    double best = level_of(start.schedule);
    for (std::size_t at = 0; at < std::min<std::size_t>(tiny.valid.size(), 500); ++at) {
      if (tiny.valid[at].cost == start.cost)
        best = std::min(best, level_of(tiny.valid[at].schedule));
    }
    if (best > level_of(start.schedule) - 1e-6) continue;
    ++improvable;
    bettered += level_of(found) < best + 1e-6 ? 1 : 0;
  }
  CAPTURE(improvable, bettered);
  CHECK(improvable >= 20);
  CHECK(3 * bettered >= 2 * improvable);
}

}  // namespace aula::test
