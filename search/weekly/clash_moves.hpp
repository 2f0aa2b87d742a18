#pragma once

#include "search/annealing.hpp"
#include "search/weekly/clash_state.hpp"

namespace aula::search::weekly {

/// Random moves within a ClashState's region.
class ClashMoves {
 public:
  ClashMoves(ClashState& state, std::uint64_t seed) : state_(state), random_(seed) {}

  /// Tries several places for one lecture, or for two, by Metropolis's rule.
  void try_any(double temperature);

  cp::Random& random() { return random_; }

 private:
  using Start = ClashState::Start;

  const Start& propose(int lecture);
  void relocate(int lecture, double temperature);
  void displace(int lecture, double temperature);

  ClashState& state_;
  cp::Random random_;
  Allowances allowances_;
};

}  // namespace aula::search::weekly
