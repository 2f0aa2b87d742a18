#pragma once

#include <array>
#include <cmath>

#include "cp/random.hpp"

namespace aula::search {

/// Draws how much worse a move may make things, by Metropolis's rule, without a logarithm a move.
class Allowances {
 public:
  Allowances() {
    for (std::size_t at = 0; at < units_.size(); ++at) {
      units_[at] = static_cast<float>(-std::log((static_cast<double>(at) + 0.5) / kCount));
    }
  }

  double draw(cp::Random& random, double temperature) const {
    int at = random.below(kCount);
    double units = 0;
    // The distribution has no memory, so its far tail is one more draw.
    for (; at == 0; at = random.below(kCount)) units += std::log(kCount);
    return (units + units_[at]) * temperature;
  }

 private:
  static constexpr int kCount = 1024;
  std::array<float, kCount> units_{};
};

/// The value that lies this share of the way from `first` to `last` on a geometric scale.
inline double geometric(double first, double last, double share) {
  return first * std::pow(last / first, share);
}

}  // namespace aula::search
