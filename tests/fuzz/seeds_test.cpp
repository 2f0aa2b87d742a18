// The fuzz targets on seeded changes to their seeds, so that every run of the tests tries some.

#include "cp/random.hpp"
#include "tests/fuzz/targets.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"

#ifndef AULA_FUZZ_ROUNDS
#define AULA_FUZZ_ROUNDS 1000
#endif

namespace aula::test {

TEST_CASE("changed files are refused, or read, written back whole and solved", "[io]") {
  const std::vector<std::pair<std::string, Reached (*)(std::string_view)>> targets{
      {"weekly", fuzz_weekly}, {"curriculum", fuzz_curriculum}, {"sheets", fuzz_sheets},
      {"recipe", fuzz_recipe}, {"itc2019", fuzz_itc2019},       {"fet", fuzz_fet}};
  for (const auto& [format, target] : targets) {
    for (const auto& file :
         std::filesystem::directory_iterator(source_file("tests/fuzz/seeds/" + format))) {
      const std::string seed = contents(file.path());
      cp::Random random(1);
      int accepted = 0;
      int searched = 0;
      for (int round = 0; round < AULA_FUZZ_ROUNDS; ++round) {
        std::string changed = seed;
        const int at = random.below(seed.size());
        changed.replace(at, random.below(3),
                        seed.substr(random.below(seed.size()), random.below(3)));
        CAPTURE(changed);
        const Reached reached = target(changed);
        accepted += reached != Reached::Refusal ? 1 : 0;
        searched += reached == Reached::Search ? 1 : 0;
      }
      CAPTURE(file.path());
      CHECK(accepted > AULA_FUZZ_ROUNDS / 10);
      CHECK(searched >= accepted / 10);
      CHECK(accepted <= AULA_FUZZ_ROUNDS * 95 / 100);
    }
  }
}

}  // namespace aula::test
