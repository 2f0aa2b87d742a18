#pragma once

// A weekly timetable under local search, which prices every rule. Lectures may clash and required
// rules may break, at weights that adapt: dense weeks leave a valid timetable few moves, and heavy
// penalties leave it fewer, but both become passable once they weigh only a little more than the
// temperature.
//
// A place is weighed in two parts. Most rules are weighed for all starts at once, in vectors. The
// choice of a room, and the rules that have to see whole lectures, are the rest: that is weighed
// one start at a time, and only for the starts that the first part leaves a chance.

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
  [[nodiscard]] const Rooms& rooms() const { return rooms_; }
  [[nodiscard]] const std::vector<int>& region() const { return region_; }
  [[nodiscard]] bool may_move(int lecture) const { return notes_[lecture].may_move; }
  /// Whether nothing required is broken, as far as the scope can tell.
  [[nodiscard]] bool is_valid() const { return draft_.ledger.broken().empty(); }
  [[nodiscard]] Cost cost() const { return draft_.ledger.cost(); }
  /// Changes whenever load() brings other lectures than before.
  [[nodiscard]] int edition() const { return edition_; }
  /// The courses that a required rule holds in a fixed position to this one.
  [[nodiscard]] const std::vector<int>& tied_to(int course) const { return ties_[course]; }
  /// How many of the lecture's starts cost at most a little more than this one.
  [[nodiscard]] int within_reach(int lecture, Start start) const;

  /// Each returns the weight that it adds.
  double lift(int lecture);
  double drop(int lecture, const Place& place);
  /// The first part, for all the lecture's starts, as if it were lifted. It need not be.
  WeekWeights& weigh_week(int lecture);
  /// Whether the rest is the same at every start, in the room that it has.
  [[nodiscard]] bool is_plain(int lecture) const { return notes_[lecture].is_plain; }
  /// The most that the rest can save on what is broken or paid without the lifted lecture.
  [[nodiscard]] double hope(int lecture) const;
  /// The same for the first part.
  [[nodiscard]] double hope_in_week(int lecture) const {
    return gauges_.hope_in_week(draft_.lectures[lecture].course);
  }
  /// The rest, with the best of some rooms, `usual_room` first. Above `most`, it may be kNever.
  Offer weigh_rest(int lecture, Start start, int usual_room, double most);
  /// The lightest of some rooms at that time, whatever the time itself weighs.
  Offer weigh_rooms(int lecture, Place place, double most);

  /// Visits the lectures that share a calendar with this one and would be in its way there.
  template <typename Visit>
  bool for_each_obstacle(int lecture, const Place& place, Visit visit) const {
    return calendars_.for_each_obstacle(lecture, place, visit);
  }
  /// Whether two lectures would clash or break a required relation at these starts.
  [[nodiscard]] bool clash(const model::Meeting& a, const model::Meeting& b) const {
    return pairs_.clash(a, b) || calendars_.clash(a, b);
  }
  /// A lecture that has a part in the broken constraint, or kNone.
  int culprit(int constraint);
  /// Some lectures of the region that have a part in another cost.
  void list_payers(std::vector<int>& lectures);

  /// Raises the weights of what is broken now.
  void raise_weights(Rise rise);
  /// The lectures that the last rise found at a heavy price, or on too bad a worst day.
  [[nodiscard]] const std::vector<int>& strained() const { return strained_; }
  /// Those of the region.
  void fade_weights(Fade fade);
  void steer_rooms(const RoomSteering& steering) { sets_.adapt(steering); }
  cp::Random& random() { return random_; }
  void add_work(std::int64_t work) { work_ += work; }
  /// The counted work since the last call.
  std::int64_t take_work() { return std::exchange(work_, 0) / 4; }

 private:
  struct Notes {
    float heavy_weight = 0;  // What the least heavy price of its starts counts for, at most.
    int near_cheapest = 0;
    int effort = 0;  // The work of lifting or dropping it.
    int week_effort = 0;
    bool is_plain = false;
    bool may_move = true;
    bool has_gauges = false;
    bool has_pairs = false;
    bool has_sets = false;
    bool has_room_rules = false;
  };

  void share_out_rules();
  void add_ties(const model::Rule& rule);
  void take_notes(int lecture);
  [[nodiscard]] float heavy_weight(int lecture) const {
    return std::min(notes_[lecture].heavy_weight, draft_.lectures[lecture].starts->least_heavy);
  }
  template <int Change>
  double book(int lecture, const Place& place);
  void try_room(int lecture, const Place& place, double price, Offer& best);

  Draft draft_;
  Cost light_price_;
  StartTables starts_;
  Calendars calendars_;
  Gauges gauges_;
  Pairs pairs_;
  Sets sets_;
  Rooms rooms_;
  Pools pools_;
  std::vector<std::vector<int>> ties_;
  WeekWeights week_;
  Cost forced_cost_ = 0;  // What the rules that it does not keep are sure to cost.
  cp::Random random_{0};
  std::int64_t work_ = 0;
  int edition_ = 0;

  std::vector<Notes> notes_;
  std::vector<int> region_;
  std::vector<int> region_strains_;  // Gauges.
  std::vector<int> region_heavies_;  // Lectures that have a start at a heavy price.
  std::vector<int> strained_;
  std::vector<int> region_constraints_;
};

}  // namespace aula::search::weekly::local
