#pragma once

// Synthetic instances in the settings of the papers that Aula implements. Everything is drawn at
// random within loads that usually leave a timetable possible; no solution is planted.

#include <cstdint>
#include <optional>
#include <string>

#include "aula/problem.hpp"

namespace aula::generator {

/// "quito|sannio|shiraz|hacettepe".
std::string preset_names();

/// Without `courses`, at the paper's size. Throws Error for an unknown preset or size.
Problem generate(const std::string& preset, std::optional<int> courses, std::uint64_t seed);

}  // namespace aula::generator
