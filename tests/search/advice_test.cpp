// Explanations and partial timetables, against exhaustion and the plain solver.

#include <algorithm>
#include <numeric>

#include "aula/solve.hpp"
#include "model/weekly/diagnosis/omission.hpp"
#include "model/weekly/evaluate.hpp"
#include "model/weekly/resolve/resolve.hpp"
#include "model/weekly/rules/rules.hpp"
#include "model/weekly/rules/types.hpp"
#include "search/weekly/advice/diagnosis.hpp"
#include "search/weekly/advice/partial.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"
#include "tests/support/tiny.hpp"

namespace aula::search::advice {
namespace {

bool never() {
  return false;
}

bool is_feasible(const Problem& problem) {
  return solve(model::without_costs(problem), {.time_limit = 1e6, .threads = 1}).cost.has_value();
}

/// The listed lectures, and the courses that choose their parts.
std::vector<std::pair<int, int>> units_of(const Problem& problem) {
  std::vector<std::pair<int, int>> units;
  for (int at = 0; at < std::ssize(problem.courses); ++at) {
    const Course& course = problem.courses[at];
    if (course.slots || !course.splits.empty()) units.emplace_back(at, model::kNone);
    for (int index = 0; index < std::ssize(course.lectures); ++index) units.emplace_back(at, index);
  }
  return units;
}

/// The problem without each subset of these.
std::vector<Problem> all_omissions(const Problem& problem,
                                   const std::vector<std::pair<int, int>>& units) {
  std::vector<Problem> all;
  for (unsigned subset = 0; subset < 1U << units.size(); ++subset) {
    model::LectureSet omitted;
    for (std::size_t at = 0; at < units.size(); ++at) {
      if ((subset >> at & 1U) != 0) omitted.insert(units[at]);
    }
    all.push_back(model::without_lectures(problem, omitted));
  }
  return all;
}

bool can_hold(const Problem& problem, const std::vector<bool>& kept,
              const std::vector<int>& given_up = {}) {
  const model::Relaxation relaxation = model::keeping(problem, kept, given_up);
  std::vector<std::pair<int, int>> optional = units_of(relaxation.problem);
  std::erase_if(optional,
                [&](auto unit) { return std::ranges::count(relaxation.held, unit.first) > 0; });
  return std::ranges::any_of(all_omissions(relaxation.problem, optional), is_feasible);
}

bool is_remedy(const Problem& problem, const std::vector<int>& given_up) {
  std::vector<bool> kept(model::requirements(problem).size(), true);
  for (const int at : given_up) kept[at] = false;
  return can_hold(problem, kept, given_up);
}

bool has_weekly_minimum(const Problem& problem) {
  const model::Instance instance = model::resolve(problem);
  return std::ranges::any_of(instance.rules, [&](const model::Rule& rule) {
    return rule.required && model::wants_lectures(instance, rule);
  });
}

std::vector<bool> flags_of(const Problem& problem, const std::vector<model::Requirement>& some) {
  const std::vector<model::Requirement> all = model::requirements(problem);
  std::vector<bool> flags(all.size());
  for (std::size_t at = 0; at < all.size(); ++at) {
    flags[at] = std::ranges::any_of(some, [&](const model::Requirement& need) {
      return need.text == all[at].text && need.line == all[at].line;
    });
  }
  return flags;
}

void check_diagnosis(const Problem& problem, const Diagnosis& diagnosis) {
  REQUIRE(diagnosis.is_minimal);
  std::vector<bool> kept = flags_of(problem, diagnosis.conflict);
  REQUIRE_FALSE(can_hold(problem, kept));
  for (std::size_t at = 0; at < kept.size(); ++at) {
    if (!kept[at]) continue;
    kept[at] = false;
    REQUIRE(can_hold(problem, kept));
    kept[at] = true;
  }
  if (!diagnosis.remedy_suffices) return;
  const std::vector<bool> named = flags_of(problem, diagnosis.remedy);
  std::vector<int> remedy;
  for (int at = 0; at < std::ssize(named); ++at) {
    if (named[at]) remedy.push_back(at);
    if (diagnosis.remedy.size() > 1) REQUIRE_FALSE(is_remedy(problem, {at}));
  }
  if (remedy.size() == diagnosis.remedy.size()) REQUIRE(is_remedy(problem, remedy));
}

std::string overload_of(const std::string& sections) {
  const Problem problem = test::parse(sections);
  REQUIRE(solve(problem).status == Status::Infeasible);
  return diagnose(problem, never).overloads.at(0).text;
}

/// The slots placed at each priority, the highest first.
std::vector<int> slots_by_priority(const Problem& problem) {
  std::vector<int> levels(3);
  for (const Course& course : problem.courses) {
    int slots = course.slots.value_or(0);
    for (const Split& split : course.splits)
      slots = std::max(slots, std::reduce(split.lengths.begin(), split.lengths.end()));
    for (const Lecture& lecture : course.lectures) slots += lecture.length;
    levels.at(2 - course.priority) += slots;
  }
  return levels;
}

std::vector<int> most_that_fits(const Problem& problem) {
  std::vector<Problem> all = all_omissions(problem, units_of(problem));
  std::ranges::stable_sort(all, std::greater(), slots_by_priority);
  return slots_by_priority(*std::ranges::find_if(all, is_feasible));
}

}  // namespace

TEST_CASE("counting names an overloaded teacher, a class too large and a misspelt type",
          "[advice]") {
  CHECK(
      overload_of("<teachers><teacher id='t'><unavailable days='01'/></teacher></teachers><courses>"
                  "<course id='a' roomType='none'><teacher id='t'/><lecture length='3'/></course>"
                  "<course id='b' roomType='none'><teacher id='t'/><lecture "
                  "length='2'/></course></courses>") ==
      "teacher t has 5 slots to teach and 4 available; teacher t is unavailable at other times "
      "(test.xml:1)");
  const std::string rooms =
      "<rooms><room id='r' type='lab' capacity='30'/><room id='s' capacity='99'/></rooms>";
  CHECK(overload_of(rooms + "<courses><course id='x' students='80' roomType='lab'><lecture "
                            "length='1'/></course></courses>") ==
        "course x has 80 students and the largest lab seats 30");
  CHECK(overload_of(rooms + "<courses><course id='x' roomType='labb' slots='2'/></courses>") ==
        "course x needs a room of type 'labb', and there is none; did you mean 'lab'?");
  CHECK(overload_of(rooms + "<courses><course id='x' roomType='lab' slots='5'/><course id='y' "
                            "roomType='lab' slots='4'/></courses>") ==
        "the lectures that fit only room r need 9 slots there, with 8 available");
}

TEST_CASE("two pins that clash are the conflict, and unpinning one the remedy", "[advice]") {
  const Problem problem = test::parse(R"(<teachers><teacher id="t"/></teachers><courses>
    <course id="a" roomType="none"><teacher id="t"/><lecture length="2" day="0" start="0"/></course>
    <course id="b" roomType="none"><teacher id="t"/><lecture length="1" day="0" start="1"/></course>
    <course id="c" roomType="none"><teacher id="t"/><lecture length="1" day="1"/></course></courses>)");
  const Diagnosis diagnosis = diagnose(problem, never);
  check_diagnosis(problem, diagnosis);
  std::vector<std::pair<int, std::string>> pins;
  for (const model::Requirement& need : diagnosis.conflict) {
    if (need.kind == model::Requirement::Kind::Pin) pins.emplace_back(need.line, need.text);
  }
  CHECK(pins == decltype(pins){{2, "a lecture of course a is pinned to day 0, slots 0-1"},
                               {3, "a lecture of course b is pinned to day 0, slot 1"}});
  CHECK(diagnosis.conflict.size() == 6);
  CHECK(diagnosis.remedy_suffices);
  CHECK(diagnosis.remedy.at(0).remedy.starts_with("unpin course"));
}

TEST_CASE("a conflict among three courses that no count reveals is found among others",
          "[advice]") {
  std::string courses;
  for (const std::string id : {"a", "b", "c"})
    courses += "<course id='" + id + "'><lecture length='3'/></course>";
  const Problem problem =
      test::parse("<rooms><room id='r'/><room id='s'/><room id='t'/></rooms><courses>" + courses +
                  "<course id='d'><lecture length='1'/></course></courses><groups>"
                  "<group id='x'><course id='a'/><course id='b'/><course id='d'/></group><group "
                  "id='y'><course id='b'/><course id='c'/></group>"
                  "<group id='z'><course id='a'/><course id='c'/></group></groups>");
  const Diagnosis diagnosis = diagnose(problem, never);
  CHECK(diagnosis.overloads.empty());
  check_diagnosis(problem, diagnosis);
  CHECK(diagnosis.conflict.size() == 3 + 6);
  CHECK(diagnosis.remedy.size() == 1);
  for (int questions = 0; questions < 6; ++questions) {
    const Diagnosis hurried =
        diagnose(problem, [left = questions]() mutable { return left-- <= 0; });
    CHECK_FALSE(hurried.is_minimal);
    if (!hurried.conflict.empty())
      CHECK_FALSE(can_hold(problem, flags_of(problem, hurried.conflict)));
  }
}

TEST_CASE("the smallest change may take a course out of a group that must have no gaps",
          "[advice]") {
  // Each of two days has a gap, two rules forbid it, and neither course can lose a lecture.
  const Problem problem = test::parse(R"xml(<courses>
    <course id="a" roomType="none"><lecture length="1" day="0" start="0"/>
      <lecture length="1" day="1" start="0"/></course>
    <course id="b" roomType="none"><lecture length="1" day="0" start="2"/>
      <lecture length="1" day="1" start="2"/></course></courses>
    <groups><group id="g"><course id="a"/><course id="b"/></group></groups><distributions>
    <distribution type="MinDays(2)" required="true"/>
    <distribution type="NoGaps" required="true" name="Compact"/>
    <distribution type="MaxGaps(0)" required="true" name="Compact"/></distributions>)xml");
  const Diagnosis diagnosis = diagnose(problem, never);
  check_diagnosis(problem, diagnosis);
  CHECK(diagnosis.conflict.back().text.find("must keep Compact") != std::string::npos);
  CHECK(diagnosis.remedy_suffices);
  REQUIRE(diagnosis.remedy.size() == 1);
  CHECK(diagnosis.remedy[0].remedy == "take course a out of group g");
}

TEST_CASE("every conflict is infeasible and minimal, and every partial timetable the largest",
          "[advice][brute-force]") {
  int explained = 0;
  int maximised = 0;
  for (int seed = 0; seed < 1000; ++seed) {
    CAPTURE(seed);
    const test::Featured rule{seed / 2 % static_cast<int>(model::rule_types().size()), true};
    const Problem problem = test::random_problem(seed + 700'000, seed % 4 == 1 ? 2 : 1, rule);
    const Partial partial = place_most(problem, never);
    REQUIRE(partial.is_largest);
    REQUIRE(evaluate(partial.rest, partial.placed).valid);
    const bool is_whole = evaluate(problem, partial.in_whole(partial.placed)).valid;
    REQUIRE(is_whole == is_feasible(problem));
    if (is_whole) continue;
    const Diagnosis diagnosis = diagnose(problem, never);
    REQUIRE(diagnosis.overloads.empty() != diagnosis.conflict.empty());
    if (seed % 2 == 0 && !has_weekly_minimum(problem) && maximised++ < 100)
      REQUIRE(slots_by_priority(partial.rest) == most_that_fits(problem));
    // Two requirements in the same words cannot be told apart here.
    if (diagnosis.conflict.empty() || std::ranges::count(flags_of(problem, diagnosis.conflict),
                                                         true) != std::ssize(diagnosis.conflict))
      continue;
    if (units_of(problem).size() > 7) continue;
    check_diagnosis(problem, diagnosis);
    ++explained;
  }
  CHECK(explained > 25);
  CHECK(maximised > 60);
}

}  // namespace aula::search::advice
