#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "aula/options.hpp"
#include "encoding/weekly/encoding.hpp"

namespace aula::search::weekly {

/// Posts a user's own constraints on a whole model with room variables, and returns their costs.
using Extension = std::function<cp::Objective(encoding::Encoding&)>;
/// A user's own way to choose about `size` meetings to free, by position.
using Neighbourhood =
    std::function<std::vector<int>(const model::Schedule& current, int size, std::uint64_t seed)>;

struct Config {
  Strategy strategy = Strategy::TwoPhase;
  Symmetry symmetry = Symmetry::All;
  Engine engine = Engine::Lcg;
  int threads = 1;
  std::uint64_t seed = 0;
  std::optional<model::Schedule> start;
  Extension extension;
  std::vector<Neighbourhood> neighbourhoods;

  bool check_reasons = false;
  /// A valid schedule. The search throws cp::Unsound at the first clause, core or bound that
  /// excludes it while nothing as cheap has been found.
  std::optional<model::Schedule> known;
};

}  // namespace aula::search::weekly
