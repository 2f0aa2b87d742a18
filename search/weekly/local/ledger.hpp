#pragma once

// What a timetable costs and which required rules it breaks. Local search may pass through broken
// timetables: each required rule has a weight, which says how dearly the search takes a fault of
// it. A weight rises while its rule is broken and sinks while it holds, until the rule is broken
// for a few percent of the time.

#include <vector>

#include "model/weekly/instance.hpp"

namespace aula::search::weekly::local {

using model::DayMask;
using model::kNone;

/// The weight of a move that is out of the question.
constexpr double kNever = 1e30;

/// Where the excess of one rule is booked.
struct Account {
  int constraint = kNone;  ///< kNone for a soft rule.
  Cost penalty = 0;

  [[nodiscard]] bool is_required() const { return constraint != kNone; }
};

class Ledger {
 public:
  /// The part of the state that keeps a constraint, and so knows who is to blame for it.
  enum class Keeper : std::uint8_t { Calendars, Gauges, Pairs, Sets, Rooms, Pools };

  struct Constraint {
    double weight;
    int faults;
    int position;  ///< In broken(), while it has faults.
    int index;     ///< The keeper's own number for it.
    Keeper keeper;
  };

  explicit Ledger(double first_weight) : first_weight_(first_weight) {}

  Account require(Keeper keeper, int index) {
    constraints_.push_back({first_weight_, 0, 0, index, keeper});
    return {static_cast<int>(constraints_.size()) - 1, 0};
  }
  Account open(const model::Rule& rule, Keeper keeper, int index) {
    return rule.required ? require(keeper, index) : Account{kNone, rule.penalty};
  }

  /// What so many more units of excess would weigh.
  [[nodiscard]] double weigh(Account account, Cost units) const {
    return account.is_required()
               ? constraints_[account.constraint].weight * static_cast<double>(units)
               : static_cast<double>(account.penalty * units);
  }

  /// Books them, and returns their weight.
  double book(Account account, Cost units) {
    if (units == 0) return 0;
    if (!account.is_required()) return pay(account.penalty * units);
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
    return constraint.weight * static_cast<double>(units);
  }

  double pay(Cost price) {
    cost_ += price;
    return static_cast<double>(price);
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
  Constraint& operator[](int constraint) { return constraints_[constraint]; }
  const Constraint& operator[](int constraint) const { return constraints_[constraint]; }

 private:
  double first_weight_;
  std::vector<Constraint> constraints_;
  std::vector<int> broken_;
  Cost cost_ = 0;
};

}  // namespace aula::search::weekly::local
