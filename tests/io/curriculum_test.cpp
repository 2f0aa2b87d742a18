#include "aula/aula.hpp"
#include "io/problem_file.hpp"
#include "io/timetable_file.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"

namespace aula::test {
namespace {

// Day 0: alg alg . bio      Day 1: bio alg . .      alg changes rooms, and uses one it should not.
constexpr const char* kEntries =
    "alg big 0 0\nalg small 0 1\nalg big 1 1\nbio small 0 3\nbio small 1 0\n";

Evaluation judge(const Problem& problem, const std::string& entries,
                 std::vector<std::string>& warnings) {
  const TimetableFile file = io::parse_timetable(problem, {"s", entries});
  warnings.insert(warnings.end(), file.warnings.begin(), file.warnings.end());
  return evaluate(problem, file.timetable);
}

std::string complaint_after_replacing(const std::string& old_text, const std::string& new_text) {
  std::string text = contents(source_file("tests/data/small.ectt"));
  text.replace(text.find(old_text), old_text.size(), new_text);
  return message_of<Error>([&] { io::parse_problem({"f", text}); });
}

}  // namespace

TEST_CASE("each formulation weighs a timetable as worked out by hand", "[io]") {
  // 5 seats and 1 day short, 1 isolated lecture, 1 gap, 1 extra room, 1 slot over the daily range,
  // 1 unsuitable room, 2 unpaired lectures, 2 changes of building.
  const auto [formulation, cost] =
      GENERATE(Catch::Generators::table<std::string, Cost>({{"UD1", 5 + 5 + 1},
                                                            {"UD2", 5 + 5 + 2 + 1},
                                                            {"", 13},
                                                            {"UD3", 5 + 4 + 2 + 3},
                                                            {"UD4", 5 + 1 + 1 + 1 + 2},
                                                            {"UD5", 5 + 5 + 1 + 2 + 2 + 4}}));
  const Scratch scratch;
  for (const char* file : {"tests/data/small.ectt", "tests/data/small-ctt.xml"}) {
    CAPTURE(formulation, file);
    const Problem problem = read_problem(source_file(file), {formulation});
    write_problem(problem, scratch / "converted.xml");
    for (const Problem& spelling : {problem, read_problem(scratch / "converted.xml")}) {
      std::vector<std::string> warnings;
      const Evaluation verdict = judge(spelling, kEntries, warnings);
      CHECK(verdict.cost == cost);
      CHECK(verdict.valid == (formulation != "UD4"));
    }
  }
}

TEST_CASE("the avella formulation lets the solver choose daily lengths", "[io]") {
  const Scratch scratch;
  Problem problem = read_problem(source_file("tests/data/small.ectt"), {"avella", 2});
  CHECK(problem.courses[0].slots == 3);
  CHECK(problem.courses[0].max_daily == 1);
  CHECK(problem.distributions.back().type == "HalfDay(2)");
  CHECK(solve(problem).status == Status::Infeasible);
  problem.courses[0].max_daily = 3;
  problem.distributions.resize(1);
  const Result result = solve(problem);
  CHECK(result.cost == 5);
  write_timetable(problem, result, scratch / "s.sol");
  CHECK(read_timetable(problem, scratch / "s.sol") == result.timetable);
}

TEST_CASE("a fault in a curriculum file is reported with its line", "[io]") {
  CHECK(complaint_after_replacing("Courses: 2", "Courses: 3") ==
        "f:15: COURSES: has 2 rows, but the header says 3");
  CHECK(contains(complaint_after_replacing("Courses: 2", "Courses: 1"),
                 "f:13: expected 'ROOMS:' but found 'bio'"));
  CHECK(
      contains(complaint_after_replacing("bio t2", "alg Bell"), "f:13: duplicate course id 'alg'"));
  CHECK(complaint_after_replacing("2 alg bio", "2 alg geo") == "f:20: unknown course 'geo'");
  CHECK(contains(complaint_after_replacing("bio 1 3", "bio 2 3"),
                 "f:23: the day is '2', but must be"));
  CHECK(complaint_after_replacing("alg small", "alg tiny") == "f:26: unknown room 'tiny'");
  CHECK(contains(complaint_after_replacing("END.", ""), "the file ends where 'END.' should be"));
  CHECK(contains(
      message_of<Error>([] { read_problem(source_file("tests/data/small.ectt"), {"UD6"}); }),
      "unknown formulation"));
  CHECK(contains(
      message_of<Error>([] { read_problem(source_file("instances/faculty.xml"), {"UD1"}); }),
      "states its own rules"));
}

TEST_CASE("solution entries are dropped as the official validators do, but never silently",
          "[io]") {
  const Problem problem = read_problem(source_file("tests/data/small.ectt"));
  std::vector<std::string> warnings;
  CHECK(judge(problem,
              std::string(kEntries) + "geo big 0 0\nalg hall 0 2\nalg big 0 -1\nalg small 0 0",
              warnings)
            .valid);
  REQUIRE(warnings.size() == 4);
  CHECK(warnings[0] == "s:6: unknown course 'geo'; entry dropped");
  CHECK(
      contains(message_of<Error>([&] { judge(problem, "alg big 0 0\n# by hand today", warnings); }),
               "s:2: the day is 'hand'"));
  CHECK_FALSE(judge(problem, "", warnings).valid);
}

TEST_CASE("the official validators' verdicts and totals are reproduced", "[io][shared]") {
  const std::optional<Path> folder = shared_data("itc2007");
  if (!folder) return;
  for (const std::vector<std::string>& row : table(*folder / "solutions/expected.tsv")) {
    CAPTURE(row[0], row[1], row[2]);
    const Problem problem = read_problem(*folder / row[1], {row[2] == "ITC2007" ? "" : row[2]});
    const TimetableFile file = read_timetable_file(problem, *folder / "solutions" / row[0]);
    const Evaluation verdict = evaluate(problem, file.timetable);
    CHECK(verdict.valid == (row[3] == "0"));
    if (verdict.valid) CHECK(std::to_string(verdict.cost) == row[row.size() - 2]);
    CHECK(std::to_string(file.warnings.size()) == row.back());
  }
}

TEST_CASE("every public curriculum file is read, quirks included", "[io][shared]") {
  const std::optional<Path> folder = shared_data("itc2007");
  if (!folder) return;
  for (const auto& found : std::filesystem::recursive_directory_iterator(*folder)) {
    const Path& entry = found.path();
    const Path extension = entry.extension();
    if (extension != ".ctt" && extension != ".ectt" && extension != ".xml") continue;
    CAPTURE(entry);
    CHECK_FALSE(evaluate(read_problem(entry, {extension == ".ctt" ? "UD1" : "UD4"}), {}).valid);
  }
}

}  // namespace aula::test
