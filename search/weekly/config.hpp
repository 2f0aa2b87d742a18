#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "aula/options.hpp"
#include "encoding/weekly/encoding.hpp"
#include "search/config.hpp"

namespace aula::search::weekly {

/// Posts a user's own constraints on a whole model with room variables, and returns their costs.
using Extension = std::function<cp::Objective(encoding::Encoding&)>;
/// A user's own way to choose about `size` meetings to free, by position.
using Neighbourhood =
    std::function<std::vector<int>(const model::Schedule& current, int size, std::uint64_t seed)>;

/// The options that only the weekly problem has.
struct Config : search::Config<model::Schedule> {
  Strategy strategy = Strategy::TwoPhase;
  Symmetry symmetry = Symmetry::All;
  Engine engine = Engine::Lcg;
  Extension extension;
  std::vector<Neighbourhood> neighbourhoods;
  /// What the extension adds to a valid schedule's cost; nothing if it forbids it.
  std::function<std::optional<Cost>(const model::Schedule&)> price;

  /// Local search cannot see an extension, so what it finds has to be priced.
  [[nodiscard]] bool allows_local_search() const { return !extension || price; }
};

}  // namespace aula::search::weekly
