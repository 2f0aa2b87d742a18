#include <atomic>
#include <future>
#include <thread>

#include "aula/aula.hpp"
#include "generator/generator.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"

namespace aula::test {

TEST_CASE("a problem built in code is solved, and its faults name their owner", "[library]") {
  Problem problem{.days = 1, .slots_per_day = 3, .rooms = {{.id = "r"}}};
  problem.teachers = {{.id = "t", .times = {{.span = {.length = 2}, .penalty = 4}}}};
  problem.courses = {{.id = "c", .teachers = {"t"}, .lectures = {{.length = 2}}}};
  const Result result = solve(problem);
  CHECK(result.timetable == Timetable{{"c", 0, 0, 1, 2, "r"}});
  CHECK(result.components == std::map<std::string, Cost>{{"time", 4}});
  problem.courses[0].teachers = {"nobody"};
  CHECK(message_of<Error>([&] { solve(problem); }) == "'c': unknown teacher 'nobody'");
  CHECK(solve({.days = 1, .slots_per_day = 1}).status == Status::Optimal);
}

TEST_CASE("parts that share nothing add up their bounds", "[library]") {
  Problem problem{.days = 1, .slots_per_day = 1, .teachers = {{.id = "idle"}}};
  for (const std::string id : {"a", "b", "c"}) {
    problem.rooms.push_back({.id = id});
    problem.courses.push_back({.id = id, .lectures = {{}}, .rooms = {{id, 5}}});
  }
  problem.distributions = {{.type = "MinDays(1)", .penalty = 2, .teachers = {"idle"}}};
  const Result result = solve(problem);
  CHECK(result.bound == 17);
  CHECK(result.timetable.size() == 3);
}

TEST_CASE("each improvement is reported on the calling thread, and a start is never lost",
          "[library][threads]") {
  const Problem problem = generator::generate("quito", 60, 1);
  std::vector<Result> seen;
  const std::thread::id caller = std::this_thread::get_id();
  Options options{.time_limit = 1e6, .work_limit = 0.2, .threads = 4};
  options.on_improvement = [&](const Result& so_far) {
    if (std::this_thread::get_id() == caller) seen.push_back(so_far);
  };
  const Result result = solve(problem, options);
  REQUIRE(seen.size() == result.trace.size());
  CHECK(seen.back().timetable == result.timetable);
  for (std::size_t at = 1; at < seen.size(); ++at) {
    CHECK((seen[at].cost != seen[at - 1].cost || seen[at].bound > seen[at - 1].bound));
    CHECK(seen[at].cost <= seen[at - 1].cost.value_or(*result.cost + 1'000'000));
  }
  CHECK(solve(problem, {.time_limit = 0, .start = result.timetable}).timetable == result.timetable);
  CHECK(contains(message_of<Error>([&] { solve(problem, {.start = Timetable()}); }),
                 "the starting timetable is not valid"));
}

TEST_CASE("another thread can stop the search, and a callback's exception ends it",
          "[library][threads]") {
  const Problem problem = generator::generate("quito", 200, 1);
  std::atomic<bool> found = false;
  std::atomic<bool> stop = false;
  Options options{.time_limit = 1e6, .should_stop = [&] { return stop.load(); }};
  options.on_improvement = [&](const Result& so_far) {
    found = so_far.cost.has_value();
    found.notify_all();
  };
  std::future<Result> running =
      std::async(std::launch::async, [&] { return solve(problem, options); });
  found.wait(false);
  stop = true;
  CHECK(running.get().status == Status::Feasible);
  CHECK_THROWS_AS(
      solve(problem, {.on_improvement = [](const Result&) { throw std::out_of_range("mine"); }}),
      std::out_of_range);
}

TEST_CASE("two solvers run at once without disturbing each other", "[library][threads]") {
  const Problem problem = generator::generate("quito", 40, 2);
  const Options options{.time_limit = 1e6,
                        .work_limit = 0.6,
                        .threads = 1,
                        .engine = GENERATE(Engine::Lcg, Engine::Gecode)};
  const Result alone = solve(problem, options);
  REQUIRE(alone.cost);
  std::future<Result> other =
      std::async(std::launch::async, [&] { return solve(problem, options); });
  CHECK(solve(problem, options).timetable == alone.timetable);
  CHECK(other.get().timetable == alone.timetable);
}

TEST_CASE("a neighbourhood of one's own takes part in LNS", "[library]") {
  const Problem problem = generator::generate("quito", 200, 1);
  std::atomic<int> calls = 0;
  Options options{.time_limit = 1e6, .should_stop = [&] { return calls >= 2; }};
  options.neighbourhoods.emplace_back(
      [&](const Timetable& current, int /*size*/, std::uint64_t seed) {
        ++calls;
        return std::vector{static_cast<int>(seed % current.size())};
      });
  CHECK(solve(problem, options).status == Status::Feasible);
  options.should_stop = nullptr;
  options.neighbourhoods = {[](const Timetable&, int, std::uint64_t) { return std::vector{-1}; }};
  CHECK(contains(message_of<Error>([&] { solve(problem, options); }),
                 "a neighbourhood freed position -1"));
}

}  // namespace aula::test
