#pragma once

// What one lecture would weigh at each start of the week. The parts of the state each add their
// share to all starts at once:
//
//   slot                       0  1  2  3  4  5
//   tolls of its teacher       .  .  3  .  .  .     a slot's weight, if it is taken
//   tolls of its group         .  .  1  1  .  .
//   summed over its 2 slots    .  4  5  1  .
//   its own prices             1  .  .  .  1
//
// With Gumbel noise added, the lightest start is a draw from the Boltzmann distribution, so a
// lecture that moves alone is never turned down, and nothing has to be undone.

#include <array>
#include <vector>

#include "cp/random.hpp"
#include "search/weekly/local/occupancy.hpp"
#include "search/weekly/local/starts.hpp"

namespace aula::search::weekly::local {

using Lanes = float __attribute__((vector_size(Grid::kLanes * sizeof(float))));

/// Each byte as a vector of ones and zeros.
alignas(64) inline constexpr auto kByteLanes = [] {
  std::array<std::array<float, Grid::kLanes>, 256> bits{};
  for (DayMask byte = 0; byte < bits.size(); ++byte) {
    for (int bit = 0; bit < Grid::kLanes; ++bit)
      bits[byte][bit] = model::has_slot(byte, bit) ? 1 : 0;
  }
  return bits;
}();

/// The sums over a week. `Stride` is that of the grid, where the compiler is to know it, or 0.
template <int Stride>
class WeekSums {
 public:
  WeekSums(Grid grid, float* starts, float* tolls) : grid_(grid), starts_(starts), tolls_(tolls) {}

  [[nodiscard]] int days() const { return grid_.days; }
  [[nodiscard]] int stride() const { return Stride != 0 ? Stride : grid_.stride; }

  /// With the lecture's own prices. `heavy_weight` is what its least heavy price counts for.
  [[gnu::always_inline]] void begin(const Starts& own, float heavy_weight) const {
    const float* light = own.light.data();
    const float* heavy = own.heavy.data();
    for (int day = 0; day < days(); ++day) {
      for (int slot = 0; slot < stride(); slot += Grid::kLanes) {
        const int at = day * stride() + slot;
        to(starts_ + at).lanes = from(light + at).lanes + from(heavy + at).lanes * heavy_weight;
        to(tolls_ + at).lanes = Lanes{};
      }
    }
  }

  /// The weights of the slots that others than the lecture at `home` have taken.
  [[gnu::always_inline]] void add_tolls(const float* weights, const Occupancy::Day* use,
                                        const Place& home) const {
    for (int day = 0; day < days(); ++day) {
      DayMask taken = use[day].without(home.slots_on(day));
      for (int slot = 0; slot < stride(); slot += Grid::kLanes, taken >>= 8U) {
        const int at = day * stride() + slot;
        to(tolls_ + at).lanes +=
            from(weights + at).lanes * from(kByteLanes[taken & 0xFFU].data()).lanes;
      }
    }
  }

  /// Each start pays the tolls of the slots that the lecture would cover from there.
  [[gnu::always_inline]] void pay_tolls(int length) const {
    for (int slot = 0; slot < length; ++slot) add(tolls_ + slot, 1);
  }

  [[gnu::always_inline]] void add(const float* week, float factor) const {
    for (int day = 0; day < days(); ++day) add_to_day(day, week + day * stride(), factor);
  }

  [[gnu::always_inline]] void add_to_day(int day, const float* values, float factor) const {
    for (int slot = 0; slot < stride(); slot += Grid::kLanes)
      to(starts_ + day * stride() + slot).lanes += from(values + slot).lanes * factor;
  }

  [[gnu::always_inline]] void add_to_day(int day, float weight) const {
    for (int slot = 0; slot < stride(); slot += Grid::kLanes)
      to(starts_ + day * stride() + slot).lanes += weight;
  }

  /// What it weighs that each start takes some value of the day from `before` to its own in
  /// `values`, if only what is above `free` counts.
  [[gnu::always_inline]] void add_excess(int day, const float* values, float before, float free,
                                         float weight) const {
    const Lanes floor = free - Lanes{};
    const float old = std::max(before, free);
    for (int slot = 0; slot < stride(); slot += Grid::kLanes) {
      const Lanes value = from(values + slot).lanes;
      to(starts_ + day * stride() + slot).lanes += ((value > floor ? value : floor) - old) * weight;
    }
  }

  [[nodiscard, gnu::always_inline]] Start lightest() const {
    using Numbers = std::int32_t __attribute__((vector_size(sizeof(Lanes))));
    constexpr int kPerDay = model::kMaxSlotsPerDay;
    const Numbers first{0, 1, 2, 3, 4, 5, 6, 7};
    Lanes least = from(starts_).lanes;
    Numbers where = first;
    const auto keep_lighter = [&](const Lanes& weights, const Numbers& places)
        __attribute__((always_inline)) {
      where = weights < least ? places : where;
      least = weights < least ? weights : least;
    };
    for (int day = 0; day < days(); ++day) {
      for (int slot = 0; slot < stride(); slot += Grid::kLanes) {
        const Lanes weights = from(starts_ + day * stride() + slot).lanes;
        keep_lighter(weights, first + (day * kPerDay + slot));
      }
    }
    keep_lighter(__builtin_shufflevector(least, least, 4, 5, 6, 7, 0, 1, 2, 3),
                 __builtin_shufflevector(where, where, 4, 5, 6, 7, 0, 1, 2, 3));
    keep_lighter(__builtin_shufflevector(least, least, 2, 3, 0, 1, 6, 7, 4, 5),
                 __builtin_shufflevector(where, where, 2, 3, 0, 1, 6, 7, 4, 5));
    keep_lighter(__builtin_shufflevector(least, least, 1, 0, 3, 2, 5, 4, 7, 6),
                 __builtin_shufflevector(where, where, 1, 0, 3, 2, 5, 4, 7, 6));
    const auto found = static_cast<unsigned>(where[0]);
    return {static_cast<std::int16_t>(found / kPerDay), static_cast<std::int16_t>(found % kPerDay)};
  }

 private:
  // Vectors go by reference, since how one is passed by value depends on the instruction set.
  struct [[gnu::packed, gnu::may_alias]] Unaligned {
    Lanes lanes;
  };
  static Unaligned& to(float* cells) { return *reinterpret_cast<Unaligned*>(cells); }
  static const Unaligned& from(const float* cells) {
    return *reinterpret_cast<const Unaligned*>(cells);
  }

  Grid grid_;
  float* starts_;
  float* tolls_;
};

class WeekWeights {
 public:
  static constexpr int kMostNoise = model::kMaxDays * model::kMaxSlotsPerDay;
  /// So many independent draws from the Gumbel distribution, for minima.
  static const float* noise(cp::Random& random);

  explicit WeekWeights(Grid grid)
      : grid_(grid), starts_(grid.size()), tolls_(grid.size() + model::kMaxSlotsPerDay) {}

  float& operator[](Start start) { return starts_[grid_.cell(start)]; }

  /// Gives `action` the sums, as compiled for this grid and the widest vectors that the processor
  /// has. All forms add the same numbers in the same order, so a seed gives the same search.
  template <typename Action>
  void sum(const Action& action) {
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx2")) {
      if (grid_.stride == Grid::kLanes) return sum_in_avx2<Grid::kLanes>(action);
      if (grid_.stride == 2 * Grid::kLanes) return sum_in_avx2<2 * Grid::kLanes>(action);
      return sum_in_avx2<0>(action);
    }
#endif
    action(WeekSums<0>(grid_, starts_.data(), tolls_.data()));
  }

  /// Adds noise, as given by noise(), and returns the start that is then the lightest.
  Start draw(const float* noise, double temperature);
  Start lightest();

 private:
#ifdef __x86_64__
  template <int Stride, typename Action>
  [[gnu::target("avx2"), gnu::flatten]] void sum_in_avx2(const Action& action) {
    action(WeekSums<Stride>(grid_, starts_.data(), tolls_.data()));
  }
#endif

  Grid grid_;
  Cells starts_;
  Cells tolls_;  // By slot, and zeros for a lecture's length beyond the week.
};

}  // namespace aula::search::weekly::local
