// Against results that others have established. Skipped where ../shared is absent.

#include "aula/aula.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"

namespace aula::test {

TEST_CASE("the reference tiny instances end as exhaustion says", "[search][shared]") {
  const std::optional<Path> folder = shared_data("tiny");
  if (!folder) return;
  for (const std::vector<std::string>& row : table(*folder / "expected.tsv")) {
    const Problem problem = read_problem(*folder / row[0]);
    for (const Engine engine : {Engine::Lcg, Engine::Gecode}) {
      for (const Symmetry symmetry : {Symmetry::None, Symmetry::Lectures, Symmetry::All}) {
        const Result result =
            solve(problem, {.time_limit = 1e6, .symmetry = symmetry, .engine = engine});
        CAPTURE(row[0], result.options);
        CHECK(result.status == (row[1] == "infeasible" ? Status::Infeasible : Status::Optimal));
        CHECK((result.cost ? std::to_string(*result.cost) : "infeasible") == row[1]);
      }
    }
  }
}

TEST_CASE("nothing learnt on a look-alike excludes its best known timetable", "[search][shared]") {
  const std::optional<Path> folder = shared_data("lookalike");
  if (!folder) return;
  for (const std::vector<std::string>& row : table(*folder / "best-known.tsv")) {
    CAPTURE(row[0]);
    const Problem problem = read_problem(*folder / (row[0] + ".xml"));
    const Timetable known = read_timetable(problem, *folder / "solutions" / (row[0] + ".xml"));
    CHECK(evaluate(problem, known).cost == std::stoll(row[1]));
    const Result result =
        solve(problem, {.time_limit = 1e6, .work_limit = 1, .known_timetable = known});
    CHECK(result.cost);
    CHECK(result.bound <= std::stoll(row[1]));
  }
}

}  // namespace aula::test
