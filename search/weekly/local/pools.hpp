#pragma once

// Rooms that are only counted. A pool is a set of rooms; in each slot, the lectures that fit no
// room outside it must not outnumber its open rooms. Missing seats are pools with a price: if more
// lectures have 80 students than rooms have 80 seats, one of them pays for its 80th student.
//
// All pools are counted at once. Each has one bit of a word, and a slot's counts are binary numbers
// written across a few words, so that adding a lecture is one addition with carry.

#include <optional>

#include "search/weekly/local/draft.hpp"

namespace aula::search::weekly::local {

class Pools {
 public:
  /// Whether counting says nearly all about the instance's rooms that must hold, and most of what
  /// they cost.
  static bool can_stand_for_rooms(const encoding::Blueprint& blueprint);

  explicit Pools(Draft& draft);

  /// Empties the week, for the draft's present lectures.
  void reset();

  [[nodiscard]] double weigh(int lecture, const Place& place) const {
    double weight = 0;
    for_each_slot(lecture, place, [&](std::size_t slot, Lanes lanes) {
      for (lanes &= full(slot); lanes != 0; lanes &= lanes - 1)
        weight += draft_.ledger.weigh(pools_[std::countr_zero(lanes)].account, 1);
    });
    return weight;
  }

  template <int Change>
  double book(int lecture, const Place& place) {
    double weight = 0;
    for_each_slot(lecture, place, [&](std::size_t slot, Lanes lanes) {
      Lanes over = full(slot) & lanes;
      Lanes* digit = &counts_[slot * digits_];
      for (Lanes carry = lanes; carry != 0; ++digit) {
        *digit ^= carry;
        carry &= Change > 0 ? ~*digit : *digit;
      }
      if (Change < 0) over = full(slot) & lanes;
      for (; over != 0; over &= over - 1)
        weight += draft_.ledger.book(pools_[std::countr_zero(over)].account, Change);
    });
    return weight;
  }

  /// Some lecture that fills a pool which this one needs there; kNone if a few looks find none.
  [[nodiscard]] int obstacle(int lecture, const Place& place, cp::Random& random) const;
  void blame(int pool, Lottery& lottery, cp::Random& random) const;
  template <typename Visit>
  void for_each_account(Visit visit) const {
    for (const Pool& pool : pools_) visit(pool.account);
  }

 private:
  using Lanes = std::uint64_t;
  static constexpr std::size_t kMostPools = 64;

  struct Pool {
    std::vector<int> rooms;
    std::vector<bool> confines;  // By room set, for a required pool.
    int seats = 0;               // For a priced one: it holds the lectures with so many students.
    Account account{};
  };

  /// Nothing unless any two room sets are nested or apart, and they are few.
  static std::optional<std::vector<Pool>> nested_pools(const model::Instance& instance);
  void add_seat_pools();
  [[nodiscard]] Lanes full(std::size_t slot) const { return counts_[slot * digits_ + digits_ - 1]; }
  [[nodiscard]] bool is_overfull(int pool, std::size_t slot) const;

  template <typename Visit>
  void for_each_slot(int lecture, const Place& place, Visit visit) const {
    if (lanes_[lecture] == 0) return;
    const int first = place.start.day * draft_.instance.width + place.start.slot;
    for (int slot = first; slot < first + draft_.lectures[lecture].length; ++slot)
      visit(slot, lanes_[lecture]);
  }

  Draft& draft_;
  std::vector<Pool> pools_;
  std::vector<Lanes> lanes_;  // By lecture: the pools that it counts in.
  std::size_t digits_ = 1;
  // By slot and binary digit: lectures less open rooms, offset so that the top digit means "full".
  std::vector<Lanes> counts_;
};

}  // namespace aula::search::weekly::local
