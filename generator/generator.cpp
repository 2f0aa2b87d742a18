#include "generator/generator.hpp"

#include <array>

#include "aula/error.hpp"
#include "generator/presets.hpp"

namespace aula::generator {
namespace {

constexpr int kFewestCourses = 2;
constexpr int kMostCourses = 10'000;

struct Preset {
  const char* name;
  Problem (*make)(const Request&);
};

constexpr std::array<Preset, 4> kPresets{
    {{"quito", quito}, {"sannio", sannio}, {"shiraz", shiraz}, {"hacettepe", hacettepe}}};

}  // namespace

std::string preset_names() {
  std::string names;
  for (const Preset& preset : kPresets)
    names += (names.empty() ? "" : "|") + std::string(preset.name);
  return names;
}

Problem generate(const std::string& preset, std::optional<int> courses, std::uint64_t seed) {
  if (courses && (*courses < kFewestCourses || *courses > kMostCourses)) {
    throw Error("the number of courses must be from " + std::to_string(kFewestCourses) + " to " +
                std::to_string(kMostCourses));
  }
  for (const Preset& known : kPresets) {
    if (preset != known.name) continue;
    Problem problem = known.make({courses, seed});
    problem.name = "synthetic-" + preset + "-" + std::to_string(problem.courses.size()) + "-" +
                   std::to_string(seed);
    return problem;
  }
  throw Error("unknown preset '" + preset + "'; expected " + preset_names());
}

}  // namespace aula::generator
