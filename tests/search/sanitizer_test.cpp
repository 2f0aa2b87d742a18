// A short walk through every worker, which scripts/test-sanitizers runs on its own.

#include <set>

#include "aula/aula.hpp"
#include "io/problem_file.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"
#include "tests/support/random_parameters.hpp"
#include "tests/support/tiny.hpp"
#include "tests/support/tiny_itc2019.hpp"

namespace aula::test {
namespace {

/// Whether there is a timetable. One worker's verdict is checked by several at once.
bool threads_agree(const Problem& problem, std::uint64_t seed) {
  const Result alone = solve(problem, {.time_limit = 1e6, .threads = 1, .seed = seed});
  Options options{.time_limit = 1e6, .threads = 4, .seed = seed, .check_reasons = true};
  options.parameters = random_parameters(seed);
  if (alone.cost) options.known_timetable = alone.timetable;
  const Result together = solve(problem, options);
  REQUIRE(together.status == alone.status);
  REQUIRE(together.cost == alone.cost);
  return alone.cost.has_value();
}

}  // namespace

TEST_CASE("four threads agree with one on both kinds of problem", "[search]") {
  int feasible = 0;
  for (int seed = 0; seed < 25; ++seed) {
    CAPTURE(seed);
    feasible += threads_agree(random_problem(seed), seed) ? 1 : 0;
    feasible +=
        threads_agree(io::parse_problem({"tiny.xml", random_itc2019_xml(seed)}), seed) ? 1 : 0;
  }
  CHECK(feasible > 12);
}

TEST_CASE("on larger examples, the workers improve a timetable side by side", "[search]") {
  std::set<std::string> busy;
  for (const char* name : {"instances/sannio.xml", "instances/college.fet", "instances/term.xml"}) {
    CAPTURE(name);
    const Problem problem = read_problem(source_file(name));
    Options options{.time_limit = 1e6, .work_limit = 0.02, .threads = 3};
    options.parameters = {
        {"anneal_first_run", 0.001}, {"sweeps_first", 10}, {"slice_shortest", 3000}};
    const Result result = solve(problem, options);
    CHECK(evaluate(problem, result.timetable).valid);
    for (const WorkerStatistics& worker : result.workers) {
      if (worker.work > 0) busy.insert(worker.name);
    }
  }
  for (const char* worker : {"constructor", "prover", "annealer", "lns"})
    CHECK(busy.contains(worker));
}

}  // namespace aula::test
