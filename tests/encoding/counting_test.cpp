// What the encoding counts over a whole week, because clauses cannot.

#include <algorithm>

#include "aula/aula.hpp"
#include "cp/random.hpp"
#include "model/weekly/evaluate.hpp"
#include "model/weekly/resolve/resolve.hpp"
#include "tests/encoding/whole_model.hpp"
#include "tests/support/files.hpp"

namespace aula::encoding {
namespace {

Course one_slot_course(int number, int lectures) {
  return {.id = std::to_string(number), .lectures = std::vector<Lecture>(lectures, {.length = 1})};
}

/// Each way to give every lecture a slot, without rooms.
std::vector<model::Schedule> all_times(const model::Instance& instance) {
  std::vector<model::Schedule> all{{}};
  for (int course = 0; course < instance.course_count(); ++course) {
    for (int index = 0; index < std::ssize(instance.courses[course].lectures); ++index) {
      for (model::Schedule& shorter : std::exchange(all, {})) {
        for (int slot = 0; slot < instance.week_slots(); ++slot) {
          all.emplace_back(shorter).push_back(
              {course, index, slot / instance.width, slot % instance.width, 1});
        }
      }
    }
  }
  return all;
}

/// The least that these times cost in any rooms; nothing if no rooms make them valid.
std::optional<Cost> cheapest_seating(const model::Instance& instance, model::Schedule& schedule,
                                     std::size_t seated = 0) {
  if (seated == schedule.size()) {
    const Evaluation verdict = model::evaluate(instance, schedule);
    return verdict.valid ? std::optional(verdict.cost) : std::nullopt;
  }
  std::optional<Cost> least;
  model::Meeting& own = schedule[seated];
  static_assert(model::kNone == -1);
  const bool may_go_without = instance.courses[own.course].need(own.index).room_optional;
  for (own.room = may_go_without ? model::kNone : 0; own.room < instance.room_count(); ++own.room) {
    const auto is_there = [&](const model::Meeting& other) {
      return other.room == own.room && other.day == own.day && other.start == own.start;
    };
    if (std::ranges::any_of(std::span(schedule).first(seated), is_there)) continue;
    const std::optional<Cost> cost = cheapest_seating(instance, schedule, seated + 1);
    if (cost && (!least || cost < least)) least = cost;
  }
  return least;
}

}  // namespace

TEST_CASE("counting that rounds settles what clauses take exponentially long for", "[encoding]") {
  const auto outcome = [](int width, int count, int length, bool shares_room,
                          const std::string& rule = "") {
    Problem problem{.days = 5, .slots_per_day = width, .rooms = {{.id = "r"}}, .groups = {{"g"}}};
    for (int at = 0; at < count; ++at) {
      problem.courses.push_back({.id = std::to_string(at),
                                 .room_type = shares_room ? "" : "none",
                                 .lectures = {{.length = length}}});
      if (!shares_room) problem.groups[0].courses.push_back({problem.courses.back().id});
    }
    if (!rule.empty()) problem.distributions.push_back({rule, true});
    const model::Instance instance = model::resolve(problem);
    const Blueprint blueprint(instance);
    return WholeModel(blueprint, {}).engine.solve({}, {.conflicts = 1000});
  };
  for (const bool shares_room : {false, true}) {
    CHECK(outcome(7, 15, 2, shares_room) == cp::Outcome::Satisfiable);
    CHECK(outcome(7, 16, 2, shares_room) == cp::Outcome::Unsatisfiable);
    CHECK(outcome(11, 16, 3, shares_room) == cp::Outcome::Unsatisfiable);
  }
  CHECK(outcome(5, 15, 1, false, "MinDayLoad(5)") == cp::Outcome::Satisfiable);
  CHECK(outcome(5, 14, 1, false, "MinDayLoad(5)") == cp::Outcome::Unsatisfiable);
  CHECK(outcome(8, 21, 1, false, "MaxLoad(4)") == cp::Outcome::Unsatisfiable);
}

TEST_CASE("counting that rounds also bounds what a soft limit costs", "[encoding]") {
  const auto proven_cost = [](int count, int length, const std::string& rule) {
    Problem problem{.days = 6, .slots_per_day = 16, .groups = {{"g"}}};
    for (int at = 0; at < count; ++at) {
      problem.courses.push_back(
          {.id = std::to_string(at), .room_type = "none", .lectures = {{.length = length}}});
      problem.groups[0].courses.push_back({problem.courses.back().id});
    }
    problem.distributions.push_back({.type = rule, .penalty = 1});
    const Result result = solve(problem, {.time_limit = 1e6, .work_limit = 1, .threads = 1});
    return result.status == Status::Optimal ? *result.cost : -1;
  };
  CHECK(proven_cost(21, 2, "MaxDayLoad(7)") == 3);
  CHECK(proven_cost(14, 4, "MaxDayLoad(11)") == 2);
  CHECK(proven_cost(21, 2, "MaxSpan(7)") == 3);
  CHECK(proven_cost(21, 2, "MaxDayLength(7)") == 1);
  CHECK(proven_cost(21, 2, "MaxLectures(3)") == 3);
}

TEST_CASE("more lectures than days pay for each pair on one day, and no more", "[encoding]") {
  int forced = 0;
  for (int seed = 0; seed < 30; ++seed) {
    CAPTURE(seed);
    cp::Random random(seed);
    Problem problem{.days = 3, .slots_per_day = 1 + seed % 2};
    Distribution rule{.type = "MinDaysApart(1)", .penalty = 3};
    for (int at = 0, count = seed % 2 == 0 ? random.between(3, 7) : 2; at < count; ++at) {
      Course& course = problem.courses.emplace_back(one_slot_course(at, 1 + seed % 2));
      course.room_type = "none";
      if (random.chance(0.6)) course.unavailable = {{.days = random.chance(0.8) ? "001" : "011"}};
      rule.courses.emplace_back(course.id);
    }
    if (seed % 4 == 1) rule.courses.pop_back();
    problem.distributions = {rule};
    const model::Instance instance = model::resolve(problem);
    const Blueprint blueprint(instance);
    WholeModel whole(blueprint, {Symmetry::None, true, true, true});
    forced += whole.objective.offset > 0 ? 1 : 0;
    for (const model::Schedule& schedule : all_times(instance)) {
      const Evaluation verdict = model::evaluate(instance, schedule);
      if (verdict.valid) REQUIRE(whole.price(schedule) == verdict.cost);
    }
  }
  CHECK(forced > 8);
}

TEST_CASE("the pairs that must share a day are known without a search", "[encoding]") {
  Problem problem{.days = 6, .slots_per_day = 9, .courses = {one_slot_course(0, 20)}};
  problem.courses[0].room_type = "none";
  problem.distributions = {{.type = "MinDaysApart(1)", .penalty = 1, .courses = {{"0"}}}};
  const model::Instance instance = model::resolve(problem);
  // Two days of four lectures, and four days of three.
  CHECK(WholeModel(Blueprint(instance), {}).objective.offset == 2 * 6 + 4 * 3);
}

TEST_CASE("counted rooms never charge more for missing seats than the best rooms do",
          "[encoding]") {
  int exact = 0;
  int short_weeks = 0;
  for (int seed = 0; seed < 30; ++seed) {
    CAPTURE(seed);
    cp::Random random(seed);
    Problem problem{.days = 1, .slots_per_day = random.between(2, 3)};
    for (const int capacity : {10, random.between(10, 20), 30})
      problem.rooms.push_back({.id = std::to_string(problem.rooms.size()), .capacity = capacity});
    if (seed % 3 == 0) problem.rooms.back().unavailable = {{.length = 1}};
    for (int at = 0; at < 3; ++at) {
      Course& course = problem.courses.emplace_back(one_slot_course(at, at == 0 ? 1 : 2));
      course.students = random.between(8, 34);
      problem.distributions.push_back({.type = "RoomCapacity",
                                       .penalty = seed % 2 == 0 ? 2 : random.between(1, 3),
                                       .courses = {{course.id}}});
    }
    const model::Instance instance = model::resolve(problem);
    const Blueprint blueprint(instance);
    WholeModel counted(blueprint, {Symmetry::None, false, true, true});
    short_weeks += counted.objective.offset > 0 ? 1 : 0;
    for (model::Schedule& times : all_times(instance)) {
      model::Schedule seated = times;
      const std::optional<Cost> least = cheapest_seating(instance, seated);
      if (!least) continue;
      REQUIRE(counted.is_possible_at(times, *least));
      exact += *least > 0 && !counted.is_possible_at(times, *least - 1) ? 1 : 0;
    }
  }
  CHECK(exact > 100);
  CHECK(short_weeks > 10);
}

TEST_CASE("counted rooms charge for the rooms that lectures cannot share, and no more",
          "[encoding][brute-force]") {
  int charged = 0;
  int exact = 0;
  for (int seed = 0; seed < 200; ++seed) {
    CAPTURE(seed);
    cp::Random random(seed);
    Problem problem{.days = 1, .slots_per_day = 4, .teachers = {{"t"}}};
    const std::vector<std::string> features{"a", "b", "c"};
    for (const std::string& own : features) {
      Room& room = problem.rooms.emplace_back(Room{.id = own});
      for (const std::string& feature : features) {
        if (feature == own || random.below(4) == 0) room.features.push_back(feature);
      }
    }
    for (int at = 0; at < 2; ++at) {
      Course& course = problem.courses.emplace_back(one_slot_course(at, 2));
      course.teachers = {{"t"}};
      course.room_optional = random.below(6) == 0;
      for (Lecture& lecture : course.lectures) lecture.features = {random.pick(features)};
    }
    problem.distributions = {{.type = "SameRoom", .penalty = 3},
                             {.type = "MaxRooms(" + std::to_string(1 + seed % 2) + ")",
                              .penalty = 5,
                              .teachers = {{"t"}}}};
    const model::Instance instance = model::resolve(problem);
    // One teacher's lectures never meet, so all times leave the same rooms.
    model::Schedule times{{0, 0, 0, 0, 1}, {0, 1, 0, 1, 1}, {1, 0, 0, 2, 1}, {1, 1, 0, 3, 1}};
    const std::optional<Cost> least = cheapest_seating(instance, times);
    REQUIRE(least);
    const Cost sure = WholeModel(Blueprint(instance), {.room_variables = false}).objective.offset;
    REQUIRE(sure <= *least);
    charged += sure > 0 ? 1 : 0;
    exact += sure > 0 && sure == *least ? 1 : 0;
  }
  CHECK(charged > 50);
  CHECK(exact > 30);
}

TEST_CASE("small instances whose cost is mostly missing seats are proven", "[encoding][shared]") {
  const std::optional<test::Path> folder = test::shared_data("../cases/verdicts");
  if (!folder) return;
  for (const auto& [name, optimum] : {std::pair("hard-seats-15", 26), {"hard-seats-22", 86}}) {
    const Result result = solve(read_problem(*folder / (std::string(name) + ".ectt")),
                                {.time_limit = 1e6, .work_limit = 2, .threads = 1});
    CHECK(result.status == Status::Optimal);
    CHECK(result.cost == optimum);
  }
}

}  // namespace aula::encoding
