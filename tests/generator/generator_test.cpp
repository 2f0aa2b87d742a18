#include "generator/generator.hpp"

#include "aula/aula.hpp"
#include "io/aula/writer.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"

namespace aula::test {

TEST_CASE("each preset has its paper's size, depends on its seed alone, and can be solved",
          "[generator]") {
  const auto [preset, courses] = GENERATE(Catch::Generators::table<std::string, std::size_t>(
      {{"quito", 115}, {"sannio", 64}, {"shiraz", 168}, {"hacettepe", 33}}));
  CAPTURE(preset);
  const Problem problem = generator::generate(preset, {}, 1);
  CHECK(problem.courses.size() == courses);
  CHECK(io::to_aula_xml(problem) == io::to_aula_xml(generator::generate(preset, {}, 1)));
  CHECK(io::to_aula_xml(problem) != io::to_aula_xml(generator::generate(preset, {}, 5)));
  bool found = false;
  CHECK(solve(problem,
              {.time_limit = 1e6,
               .on_improvement = [&](const Result& so_far) { found = so_far.cost.has_value(); },
               .should_stop = [&] { return found; }})
            .cost);
  for (const int size : {2, 3, 7, 34, 500}) {
    CHECK_FALSE(evaluate(generator::generate(preset, size, size), {}).valid);
  }
}

TEST_CASE("each instance of our own is marked synthetic and is proven optimal", "[generator]") {
  for (const auto& entry : std::filesystem::directory_iterator(source_file("instances"))) {
    const Path& file = entry.path();
    CAPTURE(file);
    CHECK(contains(contents(file), "Synthetic"));
    const Result result = solve(read_problem(file), {.time_limit = 1e6});
    CHECK(result.status == Status::Optimal);
    CHECK(result.cost > 0);
  }
}

}  // namespace aula::test
