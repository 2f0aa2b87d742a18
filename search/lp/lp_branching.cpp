#include "search/lp/lp_branching.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace aula::search {

void LpBranching::learn_from(const Trial& trial, const cp::Engine& engine, double room) {
  const bool was_refuted = engine.conflicts() != trial.conflicts;
  const double gain = std::max(0.0, trial.room - (was_refuted ? 0 : room));
  Record& record = records_[trial.lit.code()];
  record.gain += gain;
  record.distance += trial.distance;
  all_.gain += gain;
  all_.distance += trial.distance * trial.stake;
}

double LpBranching::expected_gain(cp::Lit lit, double distance, double stake) const {
  const auto found = records_.find(lit.code());
  const Record record = found == records_.end() ? Record() : found->second;
  const double trust = parameters_.lp_trust_in_stake;
  const double guess = stake * all_.gain / all_.distance;
  return distance * (record.gain + trust * guess) / (record.distance + trust);
}

cp::Lit LpBranching::choose(const cp::Engine& engine, const propagators::LinearProgram& program) {
  if (trial_) learn_from(*trial_, engine, program.room());
  trial_.reset();
  const propagators::FirstOrder& solver = program.solver();
  cp::Lit best = cp::kFalse;
  std::pair<double, double> best_score(-1, 0);
  for (std::size_t at = 0; at < solver.columns().size(); ++at) {
    const cp::Lit column = solver.columns()[at];
    const double value = solver.value(at);
    if (value < parameters_.lp_integral || !engine.root().is_open(column)) continue;
    const double doubt = std::min(value, 1 - value);
    const double stake = solver.stake(at);
    const bool is_fractional = doubt > parameters_.lp_integral;
    const double promise =
        expected_gain(column, 1 - value, stake) * expected_gain(~column, value, stake);
    const std::pair score(is_fractional ? promise : -0.5, doubt);
    if (score <= best_score) continue;
    best_score = score;
    const bool rounds_up = value >= parameters_.lp_round_up;
    best = rounds_up ? column : ~column;
    if (is_fractional)
      trial_ = {best, rounds_up ? 1 - value : value, stake, program.room(), engine.conflicts()};
  }
  return best;
}

}  // namespace aula::search
