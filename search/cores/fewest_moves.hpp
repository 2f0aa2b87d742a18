#pragma once

// The search of a repair, for any model in which a literal says that a lecture has moved.

#include <functional>
#include <vector>

#include "cp/engine.hpp"

namespace aula::search {

struct MoveBound {
  bool is_infeasible = false;
  int bound = 0;
  /// By literal: false if it is false in every solution with the fewest moves.
  std::vector<bool> may_move{};
};

/// Minimises the true literals by cores. `accept` is called whenever the engine holds a solution;
/// it either takes note of it, or posts a constraint that it breaks and returns false.
MoveBound minimise_moves(cp::Engine& engine, const cp::Lits& moves,
                         const std::function<bool()>& accept,
                         const std::function<bool()>& deadline);

}  // namespace aula::search
