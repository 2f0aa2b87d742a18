#pragma once

#include <cmath>
#include <map>
#include <string>

#include "cp/random.hpp"
#include "search/parameters.hpp"

namespace aula::test {

/// For every other seed, about a third of the table's parameters: each at an end of its range, or
/// anywhere between its default and an end.
inline std::map<std::string, double> random_parameters(std::uint64_t seed) {
  cp::Random random(seed);
  std::map<std::string, double> drawn;
  if (random.chance(0.5)) return drawn;
  for (const search::ParameterRow& row : search::parameter_rows()) {
    if (!random.chance(0.35)) continue;
    const double end = random.chance(0.6) ? row.lowest : row.highest;
    const double value = random.chance(0.5) ? end : std::lerp(row.usual, end, random.real());
    drawn.emplace(row.name, row.is_whole ? std::round(value) : value);
  }
  return drawn;
}

inline search::Parameters random_table(std::uint64_t seed) {
  search::Parameters parameters;
  for (const auto& [name, value] : random_parameters(seed)) parameters.set(name, value);
  return parameters;
}

}  // namespace aula::test
