#pragma once

#include <cstdint>
#include <optional>

#include "search/parameters.hpp"

namespace aula::search {

/// The options of a search that mention no solution.
struct Settings {
  int threads = 1;
  std::uint64_t seed = 0;
  bool check_reasons = false;
  Parameters parameters{};
};

/// The options that every kind of problem has. A kind with more derives from it.
template <typename Solution>
struct Config : Settings {
  std::optional<Solution> start{};
  /// A valid solution. The search throws cp::Unsound at the first clause, core or bound that
  /// excludes it while nothing as cheap has been found.
  std::optional<Solution> known{};
};

}  // namespace aula::search
