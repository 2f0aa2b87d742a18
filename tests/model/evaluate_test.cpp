#include "aula/aula.hpp"
#include "model/weekly/account/inspect.hpp"
#include "model/weekly/resolve/resolve.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"

namespace aula::test {
namespace {

/// Day 0: a . b c    Day 1: . a a .    with b in another building, and c an elective.
Evaluation evaluate_under(const std::string& distribution) {
  const Problem problem = parse(R"(
    <rooms><room id="x" capacity="10" building="1"/><room id="y" capacity="30" building="2"/></rooms>
    <teachers><teacher id="t"/></teachers>
    <courses>
      <course id="a"><teacher id="t"/><lecture length="1"/><lecture length="2"/></course>
      <course id="b"><lecture length="1"/></course><course id="c"><lecture length="1"/></course>
    </courses>
    <groups><group id="g"><course id="a"/><course id="b"/><course id="c" elective="true"/></group></groups>
    <distributions>)" + distribution +
                                "</distributions>");
  return evaluate(problem, {{"a", 0, 0, 0, 1, "x"},
                            {"a", 1, 1, 1, 2, "y"},
                            {"b", 0, 0, 2, 1, "y"},
                            {"c", 0, 0, 3, 1, "x"}});
}

Problem crowded_problem() {
  return parse(R"(
    <calendar><time start="3" penalty="5"/></calendar>
    <rooms><room id="x" capacity="10" type="lab"><unavailable days="01"/></room><room id="y"/></rooms>
    <teachers><teacher id="t"><unavailable days="10" length="1"/><time room="y" penalty="2"/></teacher></teachers>
    <courses>
      <course id="a" students="20"><teacher id="t"/><lecture length="2" day="0"/><room id="y" penalty="3"/>
        <block days="10" penalty="9"/><block start="2" penalty="7"/></course>
      <course id="b" roomType="lab" slots="2" minDaily="2"><teacher id="t"/></course>
    </courses>)");
}

std::string messages(const Evaluation& verdict) {
  std::string all;
  for (const Violation& broken : verdict.violations)
    all += broken.rule + ": " + broken.message + "\n";
  return all;
}

}  // namespace

TEST_CASE("each distribution counts its excess, soft or required", "[model]") {
  const auto [type, excess] =
      GENERATE(Catch::Generators::table<std::string, Cost>({{"MaxDayLength(1)", 3},
                                                            {"MaxDayLength(4)", 0},
                                                            {"MaxDayLoad(1)", 3},
                                                            {"MinDayLoad(4)", 3},
                                                            {"NoGaps", 1},
                                                            {"NoIsolated", 1},
                                                            {"HalfDay(2)", 2},
                                                            {"HalfDay(3)", 1},
                                                            {"MaxDays(1)", 1},
                                                            {"MinDays(2)", 2},
                                                            {"DifferentDays", 0},
                                                            {"SameStart", 1},
                                                            {"SameRoom", 1},
                                                            {"RoomCapacity", 0},
                                                            {"NoElectiveOverlap", 0},
                                                            {"DoubleLectures", 0},
                                                            {"NoTravel", 1}}));
  CAPTURE(type);
  CHECK(evaluate_under("<distribution penalty='7' type='" + type + "'/>").cost == 7 * excess);
  CHECK(evaluate_under("<distribution required='true' type='" + type + "'/>").valid ==
        (excess == 0));
}

TEST_CASE("prices of times, rooms and blocks add up by component", "[model]") {
  const Evaluation verdict =
      evaluate(crowded_problem(), {{"a", 0, 0, 2, 2, "y"}, {"b", {}, 0, 0, 2, "x"}});
  CHECK(verdict.components ==
        std::map<std::string, Cost>{{"time", 5 + 2 * 2}, {"room", 2 * 3}, {"block", 7}});
  CHECK(verdict.cost == 22);
  CHECK(messages(verdict) == "Unavailable: teacher t is unavailable\n");
}

TEST_CASE("each broken hard rule is named with its lectures", "[model]") {
  const Evaluation verdict = evaluate(crowded_problem(), {{"a", 0, 1, 0, 2, "x"},
                                                          {"b", {}, 1, 1, 1, "y"},
                                                          {"z", 0, 0, 0, 1, "x"},
                                                          {"b", {}, 0, 3, 2, "x"}});
  CHECK_FALSE(verdict.valid);
  CHECK(messages(verdict) ==
        "Lectures: unknown course 'z'\n"
        "Lectures: the lecture lies outside the week\n"
        "Block: course a is not inside one of its blocks\n"
        "Lectures: course b needs 2 slots in parts of 2 to 2\n"
        "Pin: the lecture is pinned to day 0\n"
        "Room: room x is not among the rooms of a\n"
        "RoomCapacity: room x seats 10 of 20 students\n"
        "Unavailable: room x is unavailable\n"
        "Room: room y is not of type lab\n"
        "Overlap: teacher t has overlapping lectures\n");
  CHECK(verdict.violations.back().lectures ==
        Timetable{{"a", 0, 1, 0, 2, "x"}, {"b", {}, 1, 1, 1, "y"}});
}

TEST_CASE("costs that could overflow are refused", "[model]") {
  Problem problem{.days = 64, .slots_per_day = 64, .rooms = {{.id = "r", .capacity = 0}}};
  problem.courses = {{.id = "c", .students = 1'000'000, .lectures = std::vector<Lecture>(10)}};
  problem.distributions = {{.type = "RoomCapacity", .penalty = 1'000'000'000}};
  CHECK(contains(message_of<Error>([&] { solve(problem); }), "could add up to more than 2^53"));
  problem.courses[0].lectures.resize(2);
  CHECK(solve(problem).cost == Cost{2'000'000'000'000'000});
}

TEST_CASE("inspection finds loads, components and what ties them", "[model]") {
  Problem problem{
      .days = 2, .slots_per_day = 4, .rooms = {{.id = "r"}}, .teachers = {{.id = "bridge"}}};
  problem.groups = {{.id = "left"}, {.id = "right"}, {.id = "apart"}};
  for (int at = 0; at < 7; ++at) {
    problem.courses.push_back({.id = "c" + std::to_string(at), .lectures = {{.length = 1}}});
    problem.groups[at / 3].courses.push_back({problem.courses.back().id});
  }
  problem.courses[2].teachers = problem.courses[3].teachers = {"bridge"};
  const model::Inspection report = model::inspect(model::resolve(problem));
  CHECK(report.independent_parts.size() == 1);
  CHECK(report.components == std::vector<std::vector<int>>{{0, 1, 2, 3, 4, 5}, {6}});
  CHECK(std::pair(report.room_types[0].needed, report.room_types[0].available) == std::pair(7, 8));
  CHECK(report.teachers[0].needed == 2);
  REQUIRE(report.ties.size() == 3);
  CHECK(report.ties[0].id == "bridge");
  CHECK(report.ties[0].pieces == std::vector{3, 3});
  problem.groups[0].courses[0].elective = problem.groups[0].courses[1].elective = true;
  CHECK(model::inspect(model::resolve(problem)).groups.back().needed == 1);
}

}  // namespace aula::test
