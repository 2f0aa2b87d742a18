#pragma once

// What a timetable costs and which required rules it breaks. Local search may pass through broken
// timetables: each required rule has weights, which say how dearly the search takes a fault of it.
// A teacher, group or room has one for each slot of the week, and a rule on days one for each day.
// A weight rises while there is a fault in its place, and all fade slowly. So the weights come to
// show which hours are scarce, while a clash at any other stays a cheap way through.

#include <algorithm>
#include <span>
#include <vector>

#include "search/weekly/local/grid.hpp"

namespace aula::search::weekly::local {

/// Where the excess of one rule is booked.
struct Account {
  int constraint = kNone;  ///< kNone for a soft rule.
  Cost penalty = 0;

  [[nodiscard]] bool is_required() const { return constraint != kNone; }
};

/// How a weight rises.
struct Rise {
  float step;
  float growth;      ///< It also gains this share of itself.
  float spread = 0;  ///< What all weights of its constraint gain meanwhile.

  void operator()(float& weight) const {
    constexpr float kHeaviest = 1e18F;
    weight = std::min(kHeaviest, weight + step + growth * weight);
  }
};

/// How a weight fades.
struct Fade {
  float floor;
  float share;  ///< Of what it has above the floor.

  void operator()(float& weight) const {
    weight = std::max(floor, weight - share * (weight - floor));
  }
};

class Ledger {
 public:
  /// The part of the state that keeps a constraint, and so knows who is to blame for it.
  enum class Keeper : std::uint8_t { Calendars, Gauges, Pairs, Sets, Rooms, Pools };

  struct Constraint {
    int first = 0;  ///< Of its weights. Until one has risen, all constraints share the first few.
    int places;     ///< How many weights it has.
    int faults = 0;
    int position = 0;  ///< In broken(), while it has faults.
    int index;         ///< The keeper's own number for it.
    Keeper keeper;
  };

  Ledger(Grid grid, double first_weight)
      : grid_(grid), weights_(grid.size(), static_cast<float>(first_weight)) {}

  Account require(Keeper keeper, int index, int places = 1) {
    constraints_.push_back({.places = places, .index = index, .keeper = keeper});
    return {static_cast<int>(constraints_.size()) - 1, 0};
  }
  Account open(const model::Rule& rule, Keeper keeper, int index, int places = 1) {
    return rule.required ? require(keeper, index, places) : Account{kNone, rule.penalty};
  }

  /// Of a required account, by place. Until the next rise.
  [[nodiscard]] const float* weights(Account account) const {
    return &weights_[constraints_[account.constraint].first];
  }
  /// What one more unit of excess would weigh.
  [[nodiscard]] double weight(Account account, int place = 0) const {
    return account.is_required() ? weights(account)[place] : static_cast<double>(account.penalty);
  }
  [[nodiscard]] double weigh(Account account, Cost units, int place = 0) const {
    return weight(account, place) * static_cast<double>(units);
  }
  /// For an account with a weight for each slot: one unit in each of these.
  [[nodiscard]] double weigh_slots(Account account, int day, DayMask slots) const {
    double sum = 0;
    for (; slots != 0; slots &= slots - 1)
      sum += weight(account, grid_.cell(day, std::countr_zero(slots)));
    return sum;
  }

  /// Each books the units, and returns their weight.
  double book(Account account, Cost units, int place = 0) {
    if (units == 0) return 0;
    count(account, units);
    return weigh(account, units, place);
  }
  double book_slots(Account account, int day, DayMask slots, int change) {
    if (slots == 0) return 0;
    count(account, change * model::count_slots(slots));
    return change * weigh_slots(account, day, slots);
  }
  double pay(Cost price) {
    cost_ += price;
    return static_cast<double>(price);
  }

  void raise(Account account, int place, Rise rise) { raise(account, place, 1, rise); }
  void raise_slots(Account account, int day, DayMask slots, Rise rise) {
    if (slots != 0) raise(account, grid_.cell(day, 0), slots, rise);
  }
  void fade(std::span<const int> constraints, Fade fade) {
    std::fill_n(weights_.begin(), grid_.size(), fade.floor);
    for (const int index : constraints) {
      const Constraint& constraint = constraints_[index];
      if (constraint.first != 0)
        std::for_each_n(weights_.begin() + constraint.first, constraint.places, fade);
    }
  }

  /// Forgets faults and cost, but not the weights.
  void clear() {
    for (const int constraint : broken_) constraints_[constraint].faults = 0;
    broken_.clear();
    cost_ = 0;
  }

  [[nodiscard]] Cost cost() const { return cost_; }
  [[nodiscard]] const std::vector<int>& broken() const { return broken_; }
  [[nodiscard]] int size() const { return static_cast<int>(constraints_.size()); }
  const Constraint& operator[](int constraint) const { return constraints_[constraint]; }

 private:
  /// Bit k of `places` stands for the place `first` + k.
  void raise(Account account, int first, DayMask places, Rise rise) {
    Constraint& constraint = constraints_[account.constraint];
    if (constraint.first == 0) {
      constraint.first = static_cast<int>(weights_.size());
      weights_.resize(weights_.size() + Grid::padded(constraint.places), float{weights_.front()});
    }
    const std::span own(&weights_[constraint.first], constraint.places);
    const float spread = rise.spread * static_cast<float>(model::count_slots(places));
    for (; places != 0; places &= places - 1) rise(own[first + std::countr_zero(places)]);
    for (float& weight : own) weight += spread;
  }

  void count(Account account, Cost units) {
    if (!account.is_required()) {
      cost_ += account.penalty * units;
      return;
    }
    Constraint& constraint = constraints_[account.constraint];
    if (constraint.faults == 0) {
      constraint.position = static_cast<int>(broken_.size());
      broken_.push_back(account.constraint);
    }
    constraint.faults += static_cast<int>(units);
    if (constraint.faults == 0) {
      constraints_[broken_.back()].position = constraint.position;
      broken_[constraint.position] = broken_.back();
      broken_.pop_back();
    }
  }

  Grid grid_;
  Cells weights_;
  std::vector<Constraint> constraints_;
  std::vector<int> broken_;
  Cost cost_ = 0;
};

}  // namespace aula::search::weekly::local
