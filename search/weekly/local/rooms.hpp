#pragma once

// Which lectures are in which room, when each lecture has a room of its own.

#include <map>

#include "search/weekly/local/draft.hpp"
#include "search/weekly/local/week_weights.hpp"

namespace aula::search::weekly::local {

class Rooms {
 public:
  struct Option {
    int room;    ///< kNone for going without.
    Cost price;  ///< Less what depends on the time.
  };
  /// Cheapest first, then smallest first.
  using Options = std::vector<Option>;

  explicit Rooms(Draft& draft);

  /// Empties the week, for the draft's present lectures.
  void reset();

  /// Empty for a lecture that takes no room.
  [[nodiscard]] const Options& options(int lecture) const { return *seats_[lecture].options; }
  /// What the lecture pays in the place's room, or kNever if the room does not suit it.
  [[nodiscard]] double price(int lecture, const Place& place) const;
  /// Whether its time alone says all: it takes no room, or has just one and the same price there.
  [[nodiscard]] bool is_given(int lecture) const {
    return options(lecture).size() <= 1 && !seats_[lecture].has_time_prices;
  }
  /// Adds the tolls of its room, if that is given.
  void weigh_week(int lecture, WeekWeights& week) const;
  /// The weight of the clashes in the place's room, or kNever if it is closed.
  [[nodiscard]] double weigh_clashes(int lecture, const Place& place) const;
  [[nodiscard]] Cost time_price(int lecture, const Place& place) const {
    return seats_[lecture].has_time_prices
               ? model::room_time_price(draft_.instance, draft_.meeting(lecture, place))
               : 0;
  }
  /// After the lecture has entered (1) or left (-1) the place.
  double book(int lecture, const Place& place, int change);

  /// Visits the other lectures in the room at that time, until `visit` returns false.
  template <typename Visit>
  bool for_each_obstacle(int lecture, const Place& place, Visit visit) const {
    if (place.room == kNone || weigh_clashes(lecture, place) == 0) return true;
    for (const int other : guests_[place.room]) {
      if (other != lecture && draft_.places[other].overlaps(place.start.day, place.slots) &&
          (seats_[other].weeks & seats_[lecture].weeks) != 0 && !visit(other))
        return false;
    }
    return true;
  }
  void blame(int room, Lottery& lottery) const;
  void raise(int room, Rise rise);
  /// Soft and free for a virtual room.
  [[nodiscard]] Account clashes(int room) const { return accounts_[room]; }
  /// Whether the lecture pays more for its room than it has to.
  [[nodiscard]] bool pays(int lecture) const {
    return !options(lecture).empty() && seats_[lecture].paid > options(lecture).front().price;
  }

 private:
  struct Seat {
    const Options* options;
    std::uint64_t weeks;
    Cost paid;
    int position;  // Among its room's guests.
    bool is_priced;
    bool has_time_prices;
  };

  const Options& options_for(int lecture, bool is_priced);
  [[nodiscard]] std::size_t row(int room, std::uint64_t weeks) const {
    return room * week_classes_ + std::countr_zero(weeks);
  }

  Draft& draft_;
  std::size_t week_classes_;
  std::vector<Account> accounts_;
  std::vector<DayMask> closed_;  // By room and day.
  std::map<std::array<int, 4>, Options> options_;
  std::vector<Seat> seats_;
  std::vector<std::vector<int>> guests_;
  Occupancy use_;  // By room and class of weeks.
};

inline double Rooms::weigh_clashes(int lecture, const Place& place) const {
  if (place.room == kNone) return 0;
  if ((closed_[place.room * draft_.instance.days + place.start.day] & place.slots) != 0)
    return kNever;
  double weight = 0;
  for (std::uint64_t weeks = seats_[lecture].weeks; weeks != 0; weeks &= weeks - 1) {
    const DayMask shared = use_.at(row(place.room, weeks), place.start.day).busy & place.slots;
    weight += draft_.ledger.weigh_slots(accounts_[place.room], place.start.day, shared);
  }
  return weight;
}

}  // namespace aula::search::weekly::local
