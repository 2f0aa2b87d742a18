#pragma once

#include <cstdint>
#include <utility>
#include <vector>

namespace aula::cp {

/// SplitMix64. The standard distributions differ between libraries; a seed here does not.
class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(seed) {}

  std::uint64_t next() {
    std::uint64_t z = state_ += 0x9E3779B97F4A7C15ULL;
    z = (z ^ (z >> 30U)) * 0xBF58476D1CE4E5B9ULL;
    z = (z ^ (z >> 27U)) * 0x94D049BB133111EBULL;
    return z ^ (z >> 31U);
  }

  /// From 0 to count - 1.
  template <typename Count>
  int below(Count count) {
    return static_cast<int>(((next() >> 32U) * static_cast<std::uint64_t>(count)) >> 32U);
  }
  /// From low to high, both included.
  int between(int low, int high) { return low + below(high - low + 1); }
  /// In [0, 1).
  double real() { return static_cast<double>(next() >> 11U) * 0x1p-53; }
  bool chance(double probability) { return real() < probability; }

  template <typename T>
  const T& pick(const std::vector<T>& items) {
    return items[below(items.size())];
  }

  template <typename T>
  void shuffle(std::vector<T>& items) {
    for (std::size_t left = items.size(); left > 1; --left) {
      std::swap(items[left - 1], items[below(left)]);
    }
  }

 private:
  std::uint64_t state_;
};

}  // namespace aula::cp
