// --statistics and --set, on both kinds of problem.

#include <nlohmann/json.hpp>

#include "tests/support/catch.hpp"
#include "tests/support/process.hpp"

namespace aula::test {

TEST_CASE("solve shows its workers, and records the parameters that were set", "[cli]") {
  const std::string instance = source_file(GENERATE("instances/faculty.xml", "instances/term.xml"));
  const Scratch scratch;
  const Finished text = run_aula({"solve", instance, "--statistics", "--set", "lns_growth=1.5",
                                  "--set", "lns_conflicts=20", "-o", scratch / "out"});
  REQUIRE(text.exit_code == 0);
  for (const char* word : {"conflicts/s", "\nconstructor ", "\nprover ", "\nlns ", "\nannealer "})
    CHECK(contains(text.out, word));
  CHECK(contains(contents(scratch / "out"), "set lns_conflicts=20"));
  CHECK(contains(contents(scratch / "out"), "set lns_growth=1.5"));

  const auto result = nlohmann::json::parse(
      run_aula({"solve", instance, "--statistics", "--json", "--threads", "1"}).out);
  int timetables = 0;
  int bounds = 0;
  for (const auto& worker : result.at("workers")) {
    CHECK(worker.at("name").is_string());
    CHECK(worker.at("seconds") <= result.at("seconds"));
    timetables += worker.at("timetables").get<int>();
    bounds += worker.at("bounds").get<int>();
  }
  CHECK(timetables > 0);
  CHECK(bounds > 0);
}

TEST_CASE("a faulty --set is refused with its cause", "[cli]") {
  const auto refusal = [](const std::string& assignment) {
    const Finished run = run_aula({"solve", source_file("instances/faculty.xml"), "--set",
                                   "lns_memory=1", "--set", assignment});
    CHECK(run.exit_code == 2);
    return run.err;
  };
  for (const char* text : {"lns_growth", "lns_growth=", "lns_growth=1.5x", "lns_growth=1,5"})
    CHECK(contains(refusal(text), "--set takes NAME=VALUE"));
  CHECK(contains(refusal("lns_growth=9"), "must be from 1.01 to 2"));
  CHECK(contains(refusal("lns_grow=1.5"), "did you mean 'lns_growth'?"));
  CHECK(contains(refusal("lns_memory=0.9"), "lns_memory twice"));
}

TEST_CASE("an ITC 2019 solution records its cores", "[cli][itc2019]") {
  const Scratch scratch;
  run_aula({"solve", source_file("instances/term.xml"), "--threads", "2", "-o", scratch / "out"});
  CHECK(contains(contents(scratch / "out"), " cores=\"2\" "));
}

}  // namespace aula::test
