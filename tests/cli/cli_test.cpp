// The built command, run as users run it.

#include <array>
#include <chrono>
#include <csignal>
#include <nlohmann/json.hpp>
#include <thread>

#include "aula/aula.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/process.hpp"

namespace aula::test {
namespace {

using Json = nlohmann::json;

constexpr std::array kCommands{"init", "solve",  "repair",  "validate", "explain",
                               "show", "export", "inspect", "convert",  "generate",
                               "move", "diff",   "check",   "answer"};

std::string faculty() {
  return source_file("instances/faculty.xml");
}

/// Too large to be proven optimal while a test looks on.
std::string large_instance(const Scratch& scratch) {
  REQUIRE(run_aula({"generate", "--preset", "shiraz", "-o", scratch / "large.xml"}).exit_code == 0);
  return scratch / "large.xml";
}

}  // namespace

TEST_CASE("solve writes a timetable that validate accepts at the same cost", "[cli]") {
  const std::string instance =
      source_file(GENERATE("instances/faculty.xml", "tests/data/small.ectt"));
  const Scratch scratch;
  const Finished solved =
      run_aula({"solve", instance, "-o", scratch / "out", "--json", "--seed", "7"});
  REQUIRE(solved.exit_code == 0);
  const Json result = Json::parse(solved.out);
  CHECK(result["status"] == "optimal");
  CHECK(result["bound"] == result["cost"]);
  CHECK(result["first_solution_seconds"] <= result["seconds"]);
  CHECK(result["trace"].back()["cost"] == result["cost"]);
  CHECK(contains(solved.err, "gap 0.0%"));
  CHECK_FALSE(contains(solved.err, "\r"));
  CHECK(contains(contents(scratch / "out"),
                 instance == faculty() ? R"(seed="7" options="--time-limit 60)" : "alg big"));

  const Finished checked = run_aula({"validate", instance, scratch / "out", "--json"});
  CHECK(checked.exit_code == 0);
  CHECK(Json::parse(checked.out)["valid"] == true);
  CHECK(Json::parse(checked.out)["cost"] == result["cost"]);
  CHECK(scratch.names() == std::vector<std::string>{"out"});
}

TEST_CASE("without an output file the timetable is printed above the summary", "[cli]") {
  const Finished solved = run_aula({"solve", faculty(), "--quiet"});
  CHECK(contains(solved.out, ", room "));
  CHECK(contains(solved.out, "\nstatus  optimal\ncost    "));
  CHECK(solved.err.empty());
}

TEST_CASE("validate names the broken rule and its lectures", "[cli]") {
  const Scratch scratch;
  const Finished checked = run_aula({"validate", source_file("tests/data/small.ectt"),
                                     scratch.write("s", "alg big 0 0\nbio big 0 0\n")});
  CHECK(checked.exit_code == 1);
  CHECK(contains(checked.out,
                 "Overlap: room big has overlapping lectures\n"
                 "  alg, day 0, slot 0, room big\n  bio, day 0, slot 0, room big\n"));
}

TEST_CASE("without a timetable, the exit code says why and the old output stays", "[cli]") {
  const Scratch scratch;
  const Path old = scratch.write("old", "<solution/>");
  const Path impossible =
      scratch.write("impossible.xml", R"(<problem format="aula-1" nrDays="1" slotsPerDay="1">
    <courses><course id="c"><lecture length="1"/></course></courses></problem>)");
  const Finished refuted = run_aula({"solve", impossible, "-o", old, "--json"});
  CHECK(refuted.exit_code == 3);
  CHECK(Json::parse(refuted.out)["status"] == "infeasible");
  const Finished hurried = run_aula({"solve", faculty(), "-o", old, "--json", "--time-limit", "0"});
  CHECK(hurried.exit_code == 4);
  CHECK(Json::parse(hurried.out)["cost"].is_null());
  CHECK(contents(old) == "<solution/>");
}

TEST_CASE("bad usage exits with 2, says why, and starts no search", "[cli]") {
  const Scratch scratch;
  const std::string copy = scratch.write("copy.xml", contents(faculty()));
  const std::vector<std::pair<std::vector<std::string>, std::string>> cases{
      {{}, "Usage"},
      {{"slove"}, "unknown command 'slove'"},
      {{"solve"}, "INSTANCE is missing"},
      {{"solve", copy, "more"}, "unexpected argument 'more'"},
      {{"solve", copy, "--time"}, "unrecognised option '--time'"},
      {{"solve", copy, "--time-limit", "soon"}, "--time-limit is 'soon'"},
      {{"solve", copy, "--time-limit", "nan"}, "--time-limit is 'nan'"},
      {{"solve", copy, "--seed=-1"}, "--seed is '-1'"},
      {{"solve", copy, "--threads", "100000"}, "the number of threads"},
      {{"solve", copy, "--symmetry", "some"}, "expected none|lectures|all"},
      {{"solve", copy, "-o", scratch / "missing/out"}, "cannot write it"},
      {{"solve", copy, "-o", copy}, "this is the instance"},
      {{"convert", copy, "-o", copy}, "this is the instance"},
      {{"validate", copy, copy}, "this is no solution"},
      {{"generate", "--preset", "oxford"}, "unknown preset"},
  };
  for (const auto& [words, cause] : cases) {
    const Finished finished = run_aula(words);
    CAPTURE(words, finished.err);
    CHECK(finished.exit_code == 2);
    CHECK(contains(finished.err, cause));
    CHECK_FALSE(contains(finished.err, "gap"));
    CHECK(finished.out.empty());
  }
  CHECK(contents(copy) == contents(faculty()));
}

TEST_CASE("a signal leaves a whole, valid timetable", "[cli]") {
  const int signal = GENERATE(SIGINT, SIGTERM, SIGXCPU, SIGKILL);
  const Scratch scratch;
  const std::string instance = large_instance(scratch);
  Process solver({"solve", instance, "-o", scratch / "out", "--time-limit", "600", "--json"});
  for (int waits = 0; waits < 60'000 && !std::filesystem::exists(scratch / "out"); ++waits) {
    std::this_thread::sleep_for(std::chrono::milliseconds(10));
  }
  solver.send(signal);
  const Finished solved = solver.wait();
  const Finished checked = run_aula({"validate", instance, scratch / "out", "--json"});
  CHECK(checked.exit_code == 0);
  CHECK(solved.exit_code == (signal == SIGKILL ? -SIGKILL : 0));
  if (signal != SIGKILL) CHECK(Json::parse(solved.out)["cost"] == Json::parse(checked.out)["cost"]);
}

TEST_CASE("one thread, a seed and a work limit give the same timetable here and in C++", "[cli]") {
  const Scratch scratch;
  const std::string instance = scratch / "quito.xml";
  REQUIRE(run_aula({"generate", "--courses", "80", "-o", instance}).exit_code == 0);
  const Problem problem = read_problem(instance);
  for (const auto& [name, engine] : {std::pair("lcg", Engine::Lcg), {"gecode", Engine::Gecode}}) {
    run_aula({"solve", instance, "-o", scratch / "out", "--threads=1", "--seed=5",
              "--work-limit=0.5", "--time-limit=1e6", "--engine", name});
    const Result result = solve(
        problem, {.time_limit = 1e6, .work_limit = 0.5, .threads = 1, .seed = 5, .engine = engine});
    CHECK(result.status == Status::Feasible);
    CHECK(result.timetable == read_timetable(problem, scratch / "out"));
  }
}

TEST_CASE("help, version, inspect and convert print what they should", "[cli]") {
  CHECK(run_aula({"--version"}).out == "aula " + std::string(version()) + "\n");
  for (const char* command : kCommands) {
    CHECK(contains(run_aula({"--help"}).out, command));
    CHECK(run_aula({command, "--help"}).out.starts_with(std::string("Usage: aula ") + command));
  }
  const std::string small = source_file("tests/data/small.ectt");
  CHECK(contains(run_aula({"inspect", small}).out, "year1                  5 of 8       62%"));
  CHECK(Json::parse(run_aula({"inspect", small, "--json"}).out)["sizes"]["listed_lectures"] == 5);
  CHECK(contains(run_aula({"convert", small, "--formulation", "UD5"}).out,
                 R"(type="NoTravel" penalty="2")"));
}

TEST_CASE("the manual page, the completion and the docs know every option", "[cli]") {
  for (const char* command : kCommands) {
    std::istringstream help(run_aula({command, "--help"}).out);
    for (std::string word; help >> word;) {
      if (!word.starts_with("--")) continue;
      for (const char* file : {"packaging/aula.1", "packaging/aula.bash", "docs/command-line.md"}) {
        std::string text = contents(source_file(file));
        std::erase(text, '\\');
        CAPTURE(file, word);
        CHECK(contains(text, word));
      }
    }
  }
}

}  // namespace aula::test
