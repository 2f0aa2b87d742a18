#pragma once

// A weekly timetable under local search, which prices every rule. A move lifts lectures out of the
// week, weighs places for them, and drops them. Lectures may clash and required rules may break, at
// weights that adapt: dense weeks leave a valid timetable few moves, and heavy penalties leave it
// fewer, but both become passable once they weigh only a little more than the temperature.

#include "search/weekly/local/gauges.hpp"
#include "search/weekly/local/pairs.hpp"
#include "search/weekly/local/pools.hpp"
#include "search/weekly/local/rooms.hpp"
#include "search/weekly/local/sets.hpp"

namespace aula::search::weekly::local {

class State {
 public:
  /// A place, and what a lifted lecture would weigh there.
  struct Offer {
    double weight = kNever;
    Place place{};
  };

  State(const encoding::Blueprint& blueprint, Scope scope);
  State(const State&) = delete;
  State& operator=(const State&) = delete;

  /// Takes meetings in the order of their courses. Those without a day stay lifted. The weights
  /// are kept. All may move.
  void load(const model::Schedule& meetings);
  /// From now on only these lectures may move.
  void confine(std::vector<int> region);

  [[nodiscard]] const Draft& draft() const { return draft_; }
  [[nodiscard]] Ledger& ledger() { return draft_.ledger; }
  [[nodiscard]] const Rooms& rooms() const { return rooms_; }
  [[nodiscard]] const std::vector<int>& region() const { return region_; }
  [[nodiscard]] bool may_move(int lecture) const { return notes_[lecture].may_move; }
  /// Whether nothing required is broken, as far as the scope can tell.
  [[nodiscard]] bool is_valid() const { return draft_.ledger.broken().empty(); }
  [[nodiscard]] Cost cost() const { return draft_.ledger.cost(); }
  /// The courses that a required rule holds in a fixed position to this one.
  [[nodiscard]] const std::vector<int>& tied_to(int course) const { return ties_[course]; }
  /// How many of the lecture's starts cost at most a little more than this one.
  [[nodiscard]] int within_reach(int lecture, Start start) const;

  /// Each returns the weight that it adds.
  double lift(int lecture);
  double drop(int lecture, const Place& place);
  /// The most that placing the lifted lecture can save on what is broken or paid without it.
  [[nodiscard]] double hope(int lecture) const;
  /// What the start adds on its own.
  [[nodiscard]] double weigh_start(int lecture, Start start) const;
  /// With the best of some rooms, `usual_room` first. Above `most`, the weight may be kNever.
  Offer weigh(int lecture, Start start, int usual_room, double most, double hope);
  /// The lightest of some rooms at that time, whatever the time itself weighs.
  Offer weigh_rooms(int lecture, Place place, double most);

  /// Visits the lectures that share a calendar with this one and would be in its way there.
  template <typename Visit>
  bool for_each_obstacle(int lecture, const Place& place, Visit visit) const {
    return calendars_.for_each_obstacle(lecture, place, visit);
  }
  /// A lecture that takes a room which this one needs there, or kNone.
  int rival_for_room(int lecture, Place place);
  /// A lecture that has a part in the broken constraint, or kNone.
  int culprit(int constraint);
  /// The lectures on the days that pay for their length, in the calendars of the region.
  void list_on_long_days(std::vector<int>& lectures) const;
  /// Some lectures of the region that have a part in another cost.
  void list_payers(std::vector<int>& lectures);

  /// Gives every rule whose weight adapts this one, and every heavy price this share of its own.
  void set_weights(double weight, double heavy_share);
  /// Moves each weight of the region towards the one at which its rule is broken for this share of
  /// the time, by at most `rate` of itself.
  void adapt(double broken_share, double rate, double least_weight);
  void steer_rooms(const RoomSteering& steering) { sets_.adapt(steering); }
  [[nodiscard]] int region_constraint_count() const {
    return static_cast<int>(region_constraints_.size());
  }
  cp::Random& random() { return random_; }
  /// The counted work since the last call.
  std::int64_t take_work() { return std::exchange(work_, 0) / 4; }

 private:
  struct Notes {
    double heavy_share = 1;  // How much of a heavy price of its start counts.
    int near_cheapest = 0;
    int effort = 0;  // The work of lifting or dropping it.
    bool may_move = true;
    bool has_gauges = false;
    bool has_pairs = false;
    bool has_sets = false;
    bool has_room_rules = false;
  };

  void share_out_rules();
  void add_ties(const model::Rule& rule);
  template <int Change>
  double book(int lecture, const Place& place);
  void try_room(int lecture, const Place& place, double price, Offer& best);

  Draft draft_;
  StartTables starts_;
  Calendars calendars_;
  Gauges gauges_;
  Pairs pairs_;
  Sets sets_;
  Rooms rooms_;
  Pools pools_;
  std::vector<std::vector<int>> ties_;
  Cost light_price_;
  Cost forced_cost_ = 0;  // What the rules that it does not keep are sure to cost.
  cp::Random random_{0};
  std::int64_t work_ = 0;

  std::vector<Notes> notes_;
  std::vector<int> region_;
  std::vector<int> region_calendars_;
  std::vector<int> region_constraints_;
};

}  // namespace aula::search::weekly::local
