#pragma once

// Rooms that are only counted. A pool is a set of rooms; in each slot, the lectures that fit no
// room outside it must not outnumber its open rooms. Missing seats are pools with a price: if more
// lectures have 80 students than rooms have 80 seats, one of them pays for its 80th student.

#include <optional>

#include "search/weekly/local/draft.hpp"
#include "search/weekly/local/week_weights.hpp"

namespace aula::search::weekly::local {

class Pools {
 public:
  /// Whether counting says nearly all about the instance's rooms that must hold, and most of what
  /// they cost.
  static bool can_stand_for_rooms(const encoding::Blueprint& blueprint);

  explicit Pools(Draft& draft);

  /// Empties the week, for the draft's present lectures.
  void reset();

  /// Adds the tolls of the lecture's pools.
  void weigh_week(int lecture, WeekWeights& week) const;
  /// The lecture enters (1) or leaves (-1) the place.
  double book(int lecture, const Place& place, int change);

  [[nodiscard]] int count_of(int lecture) const { return model::count_slots(of_lecture_[lecture]); }
  void blame(int pool, Lottery& lottery, cp::Random& random) const;
  void raise(int pool, Rise rise);
  template <typename Visit>
  void for_each_account(Visit visit) const {
    for (const Pool& pool : pools_) visit(pool.account);
  }

 private:
  using PoolSet = std::uint64_t;
  static constexpr std::size_t kMostPools = 64;

  struct Pool {
    std::vector<int> rooms;
    std::vector<bool> confines;  // By room set, for a required pool.
    int seats = 0;               // For a priced one: it holds the lectures with so many students.
    Account account{};
    int full_days = 0;  // Those with a full slot.
    Cells prices{};     // The penalty, in each cell of the grid.
  };

  /// Nothing unless any two room sets are nested or apart, and they are few.
  static std::optional<std::vector<Pool>> nested_pools(const model::Instance& instance);
  void add_seat_pools();
  void count_rooms(int pool);
  [[nodiscard]] const Occupancy::Day& use(int pool, int day) const {
    return use_[pool * draft_.grid.days + day];
  }

  Draft& draft_;
  std::vector<Pool> pools_;
  std::vector<PoolSet> of_lecture_;
  std::vector<int> spare_;           // By pool and cell: open rooms less lectures.
  std::vector<Occupancy::Day> use_;  // By pool and day: busy where full, crowded where overfull.
};

}  // namespace aula::search::weekly::local
