#pragma once

// A timetable in which some classes may be lifted out, and those in it break no pairwise rule. For
// each time pattern it keeps the set of classes that meet near it, so that pricing a place looks
// only at the few that both meet then and have to do with the class. Updating those sets is dear,
// so changes are tentative until commit(), and the classes that have moved are looked at always.

#include <cmath>

#include "search/itc2019/bit_rows.hpp"
#include "search/itc2019/sectioning.hpp"

namespace aula::search::itc2019 {

class State {
 public:
  static constexpr Cost kBarred = Cost{1} << 60U;

  /// A class tried at one time, and then in rooms.
  struct Probe {
    /// A class near enough in time for travel to matter.
    struct Neighbour {
      int index;
      int slots_between;
      Cost price;  ///< kBarred if a conflict is forbidden.
    };

    /// A class that would cost this much is a blocker too, while more are allowed and it may move.
    Cost heavy = kBarred;
    int index = 0;
    int time = 0;
    Cost price = 0;
    std::vector<int> blockers;  ///< The classes that would have to go.
    std::size_t time_blockers = 0;
    std::vector<Neighbour> neighbours;
  };

  struct Guest {
    model::itc2019::Time time;
    int index;
  };

  explicit State(const Job& job);
  State(const State&) = delete;
  State& operator=(const State&) = delete;

  /// Lifts every class.
  void load_students(const Attendance& attended);
  void load(const std::vector<Spot>& spots, const Attendance& attended);

  [[nodiscard]] const Blueprint& blueprint() const { return blueprint_; }
  [[nodiscard]] const std::vector<Spot>& spots() const { return spots_; }
  [[nodiscard]] bool is_placed(int index) const { return spots_[index].time != kNone; }
  /// A lifted class meets in no week.
  [[nodiscard]] const Place& place(int index) const { return places_[index]; }
  [[nodiscard]] Cost cost() const { return cost_; }
  /// Its cost, or for a required one its excess.
  [[nodiscard]] Cost set_value(int set) const { return set_values_[set]; }
  [[nodiscard]] bool breaks_a_set() const { return broken_sets_ > 0; }
  [[nodiscard]] const Sectioning& sectioning() const { return sectioning_; }
  [[nodiscard]] const Ties& ties() const { return ties_; }
  [[nodiscard]] const Parameters& parameters() const { return job_.parameters; }

  [[nodiscard]] const std::vector<Guest>& guests(int room) const { return guests_[room]; }

  /// False as soon as the price is above `most` or there are too many blockers.
  bool probe_time(Probe& probe, int index, int time, Cost most, std::size_t most_blockers) const;
  /// The whole price but for whole-set rules, or kBarred. It is exact if there are no blockers.
  Cost probe_room(Probe& probe, int room, std::size_t most_blockers) const;
  /// What the whole-set rules would cost more if the class had this time, or kBarred.
  [[nodiscard]] Cost set_change(int index, int time) const;
  /// What a placed class pays where it is, but for whole-set rules.
  [[nodiscard]] Cost price_here(int index) const;

  /// `price` is price_here(), or that of a probe without blockers.
  void lift(int index, Cost price);
  void drop(int index, Spot spot, Cost price);
  [[nodiscard]] bool has_moved(int index) const { return moved_.has(0, index); }
  [[nodiscard]] const std::vector<std::pair<int, Spot>>& old_spots() const { return old_spots_; }
  void commit();
  void undo();

  /// `conflicts` is by how many the student's conflicts change. It is tentative only
  /// while some class has moved.
  void enrol(int request, std::span<const int> classes, int conflicts);
  /// Whether its students could attend another class instead.
  [[nodiscard]] bool has_rivals(int index) const { return rivalled_.has(0, index); }
  /// Prices count only this share of a conflict with a class that has rivals. What is done at any
  /// share but 1 must be undone.
  void weigh_avoidable_conflicts(double share) { avoidable_share_ = std::lround(share * kWhole); }

  void charge(Work work) { work_ += work; }
  /// The steps of work since the last call.
  Work take_work() { return std::exchange(work_, 0); }

 private:
  static constexpr Cost kWhole = 64;

  [[nodiscard]] Cost value_with(int set, int index, const model::itc2019::Time& time) const;
  static bool block(Probe& probe, int other, std::size_t most_blockers);
  /// What the other class adds to the price: nothing, if it becomes a blocker.
  Cost pay_or_block(Probe& probe, int other, Cost price, std::size_t most_blockers) const;
  void put(int index, Spot spot);
  void change(int index, Spot spot);
  void assign_set(int set, Cost value);

  const Job& job_;
  const Blueprint& blueprint_;
  const Instance& instance_;
  Ties ties_;
  Sectioning sectioning_;
  std::vector<std::vector<Link>> time_links_;
  std::vector<std::vector<Link>> room_links_;

  std::vector<Spot> spots_;
  std::vector<Place> places_;
  std::vector<std::vector<Guest>> guests_;
  std::vector<Cost> set_values_;
  int broken_sets_ = 0;
  Cost cost_ = 0;
  BitRows near_;  // By pattern, as of the last commit.
  BitRows rivalled_;
  Cost avoidable_share_ = kWhole;

  BitRows moved_;
  std::vector<std::pair<int, Spot>> old_spots_;
  std::vector<std::pair<int, Cost>> old_sets_;
  std::vector<int> old_seats_;  // Each request after its classes.
  Cost old_cost_ = 0;
  mutable Probe scratch_;
  mutable std::vector<model::itc2019::Time> times_;
  mutable Work work_ = 0;
};

}  // namespace aula::search::itc2019
