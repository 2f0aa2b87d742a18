#include "search/weekly/local/week_weights.hpp"

#include <cmath>

namespace aula::search::weekly::local {

const float* WeekWeights::noise(cp::Random& random) {
  static const std::vector<float> quantiles = [] {
    constexpr int kCount = 3 * kMostNoise;
    std::vector<float> values(kCount);
    for (int at = 0; at < kCount; ++at)
      values[at] = static_cast<float>(std::log(-std::log((at + 0.5) / kCount)));
    cp::Random(1).shuffle(values);
    return values;
  }();
  return &quantiles[random.below(2 * kMostNoise)];
}

Start WeekWeights::draw(const float* noise, double temperature) {
  Start start{};
  sum([&](const auto sums) {
    sums.add(noise, static_cast<float>(temperature));
    start = sums.lightest();
  });
  return start;
}

Start WeekWeights::lightest() {
  Start start{};
  sum([&](const auto sums) { start = sums.lightest(); });
  return start;
}

}  // namespace aula::search::weekly::local
