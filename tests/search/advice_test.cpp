// Explanations and partial timetables, against exhaustion and the plain solver.

#include <algorithm>
#include <map>

#include "aula/solve.hpp"
#include "model/weekly/evaluate.hpp"
#include "model/weekly/resolve.hpp"
#include "model/weekly/rules.hpp"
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

/// Where this is false, a course that need not be held may as well be absent.
bool needs_company(const model::Instance& instance) {
  return std::ranges::any_of(instance.rules, [](const model::Rule& rule) {
    return rule.required && model::definition(rule.kind).needs_company;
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
  REQUIRE_FALSE(is_feasible(model::keeping(problem, kept).problem));
  for (std::size_t at = 0; at < kept.size(); ++at) {
    if (!kept[at]) continue;
    kept[at] = false;
    REQUIRE(is_feasible(model::keeping(problem, kept).problem));
    kept[at] = true;
  }
  kept = flags_of(problem, diagnosis.remedy);
  kept.flip();
  if (diagnosis.remedy_suffices) REQUIRE(is_feasible(model::keeping(problem, kept).problem));
}

std::string overload_of(const std::string& sections) {
  const Problem problem = test::parse(sections);
  REQUIRE(solve(problem).status == Status::Infeasible);
  return diagnose(problem, never).overloads.at(0).text;
}

/// The slots placed at each priority, the highest first.
std::vector<int> slots_by_priority(const Problem& problem) {
  std::map<int, int, std::greater<>> slots;
  for (const model::Course& course : model::resolve(problem).courses)
    slots[course.priority] += course.slots;
  std::vector<int> levels;
  levels.reserve(slots.size());
  for (const auto& [priority, sum] : slots) levels.push_back(sum);
  return levels;
}

/// The best of all the ways to leave out lectures, from this course and lecture on.
std::vector<int> most_that_fits(const Problem& problem, std::size_t course, std::size_t lecture) {
  if (course == problem.courses.size())
    return is_feasible(problem) ? slots_by_priority(problem) : std::vector<int>();
  Problem less = problem;
  Course& own = less.courses[course];
  if (lecture < own.lectures.size()) {
    own.lectures.erase(own.lectures.begin() + static_cast<std::ptrdiff_t>(lecture));
    return std::max(most_that_fits(problem, course, lecture + 1),
                    most_that_fits(less, course, lecture));
  }
  std::vector<int> whole = most_that_fits(problem, course + 1, 0);
  if (own.splits.empty() && !own.slots) return whole;
  own.splits.clear();
  own.slots = own.min_daily = own.max_daily = std::nullopt;
  return std::max(whole, most_that_fits(less, course + 1, 0));
}

}  // namespace

TEST_CASE("counting names an overloaded teacher, a class too large and a misspelt type",
          "[advice]") {
  CHECK(overload_of(
            "<teachers><teacher id='t'><unavailable days='01'/></teacher></teachers><courses>"
            "<course id='a' roomType='none'><teacher id='t'/><lecture length='3'/></course>"
            "<course id='b' roomType='none'><teacher id='t'/><lecture "
            "length='2'/></course></courses>") == "teacher t has 5 slots to teach and 4 available");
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
      CHECK_FALSE(
          is_feasible(model::keeping(problem, flags_of(problem, hurried.conflict)).problem));
  }
}

TEST_CASE("every conflict is infeasible and minimal, and every partial timetable the largest",
          "[advice][brute-force]") {
  int explained = 0;
  int maximised = 0;
  for (int seed = 0; seed < 1500; ++seed) {
    CAPTURE(seed);
    const Problem problem = test::random_problem(seed + 700'000, 1 + seed % 2);
    const Partial partial = place_most(problem, never);
    REQUIRE(partial.is_largest);
    REQUIRE(evaluate(partial.rest, partial.placed).valid);
    const bool is_whole = evaluate(problem, partial.in_whole(partial.placed)).valid;
    REQUIRE(is_whole == is_feasible(problem));
    if (is_whole) continue;
    const Diagnosis diagnosis = diagnose(problem, never);
    REQUIRE(diagnosis.overloads.empty() != diagnosis.conflict.empty());
    if (needs_company(model::resolve(problem))) continue;
    if (seed % 2 == 0 && maximised++ < 60)
      REQUIRE(slots_by_priority(partial.rest) == most_that_fits(problem, 0, 0));
    // Two requirements in the same words cannot be told apart here.
    if (diagnosis.conflict.empty() || std::ranges::count(flags_of(problem, diagnosis.conflict),
                                                         true) != std::ssize(diagnosis.conflict))
      continue;
    check_diagnosis(problem, diagnosis);
    ++explained;
  }
  CHECK(explained > 25);
  CHECK(maximised > 60);
}

}  // namespace aula::search::advice
