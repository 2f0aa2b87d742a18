#pragma once

// When and how far a state's weights change. They rise where a batch of moves leaves a fault, and
// fade towards a floor. A tight week has faults in more places than its weights can learn one by
// one, so while there are too many, the floor itself rises.

#include <algorithm>

#include "search/local/annealing.hpp"
#include "search/weekly/local/state.hpp"

namespace aula::search::weekly::local {

class Weighting {
 public:
  /// From this far into a run, all that counts is to end valid: weights rise faster, and none
  /// fades.
  static constexpr double kInsistFrom = 0.95;

  explicit Weighting(const Parameters& parameters) : parameters_(parameters) {}

  /// Forgets what single weights have learnt.
  void restart(State& state, double floor) const {
    state.fade_weights({static_cast<float>(firmness_ * floor), 1});
  }

  /// After a batch of moves in a run that has come so far, from 0 to 1.
  void adapt_in_run(State& state, double floor, double progress) {
    constexpr double kFirmest = 1e3;
    const bool insists = progress >= kInsistFrom;
    const double bearable =
        insists ? 0 : geometric(parameters_.broken_first, parameters_.broken_last, progress);
    const bool is_too_broken = static_cast<double>(state.draft().ledger.broken().size()) > bearable;
    firmness_ *= is_too_broken ? parameters_.weight_firming : 1 / parameters_.weight_firming;
    firmness_ = std::clamp(firmness_, 1.0, kFirmest);
    adapt(state, firmness_ * floor, parameters_.weight_growth, insists);
  }

  /// After any batch of moves. `growth` is as in Rise.
  void adapt(State& state, double floor, double growth, bool insists = false) {
    // Fading visits every weight, and rising only a few.
    constexpr int kBatchesPerFade = 32;
    const double step =
        (insists ? parameters_.weight_insistence : 1) * parameters_.weight_rise * floor;
    state.raise_weights({.step = static_cast<float>(step),
                         .growth = static_cast<float>(growth),
                         .spread = static_cast<float>(step * parameters_.weight_spread)});
    if (++batches_ % kBatchesPerFade != 0) return;
    const double share = insists ? 0 : kBatchesPerFade * parameters_.weight_fade;
    state.fade_weights({static_cast<float>(floor), static_cast<float>(share)});
  }

 private:
  const Parameters& parameters_;
  double firmness_ = 1;  // How many times higher the floor is.
  std::int64_t batches_ = 0;
};

}  // namespace aula::search::weekly::local
