#pragma once

// An ITC 2019 instance after presolve, as the search and the model read it. Options that no valid
// timetable can use are gone, and so are the pairs of a distribution that can never fail.

#include <functional>
#include <vector>

#include "model/itc2019/rules.hpp"

namespace aula::encoding::itc2019 {

using model::kNone;
using model::itc2019::Distribution;
using model::itc2019::Instance;
using model::itc2019::Kind;
using model::itc2019::Place;
using model::itc2019::Time;

/// A class's time and room, as positions in its Domain.
using Spot = model::itc2019::Choice;

/// A pairwise distribution as one of its two classes sees it.
struct Link {
  const Distribution* rule;
  int other;
  bool comes_first;
  Cost price;  ///< Weighted; 0 if it is required.

  [[nodiscard]] bool holds(const Instance& instance, const Place& own, const Place& others) const {
    return pair_holds(instance, *rule, comes_first ? own : others, comes_first ? others : own);
  }
  /// Whether it only keeps the two apart in time, which bit sets can look after.
  [[nodiscard]] bool keeps_apart() const {
    return rule->required && (rule->kind == Kind::SameAttendees || rule->kind == Kind::NotOverlap);
  }
};

struct Domain {
  struct When {
    Time time;
    int pattern;  ///< Equal times of all classes have the same.
    int option;   ///< Among the instance's options for the class.
    Cost price;
  };
  struct Where {
    int room;
    int option;
    Cost price;
  };

  [[nodiscard]] int time_count() const { return static_cast<int>(times.size()); }
  [[nodiscard]] int room_count() const { return static_cast<int>(rooms.size()); }
  [[nodiscard]] bool is_open(Spot spot) const {
    return open[spot.time * rooms.size() + spot.room] != 0;
  }
  [[nodiscard]] Place place(Spot spot) const {
    return {times[spot.time].time, rooms[spot.room].room};
  }
  [[nodiscard]] Cost least_price() const { return times.front().price + rooms.front().price; }

  std::vector<When> times;   ///< Cheapest first.
  std::vector<Where> rooms;  ///< Cheapest first.
  std::vector<std::uint8_t> open;
  std::vector<Link> links;
  std::vector<int> sets;  ///< Its whole-set distributions, among Blueprint::sets.
};

/// Called often during long work, which it may end by throwing.
using Checkpoint = std::function<void()>;

/// The instance must outlive it.
struct Blueprint {
  explicit Blueprint(
      const Instance& source, Checkpoint on_progress = [] {});

  [[nodiscard]] int class_count() const { return instance.class_count(); }
  /// What the cheapest time and room of every class come to.
  [[nodiscard]] Cost least_cost() const;
  /// The weighted cost of a whole-set rule; for a required one, its excess.
  [[nodiscard]] Cost set_value(int set, std::span<Time> times) const;
  /// For a choice that a valid solution makes. Throws cp::Unsound if presolve has removed it.
  [[nodiscard]] Spot spot_of(int index, model::itc2019::Choice choice) const;
  [[nodiscard]] model::itc2019::Choice choice_of(int index, Spot spot) const;

  const Instance& instance;
  Checkpoint checkpoint;  ///< For presolve, and for whatever else is worked out from all classes.
  bool is_infeasible = false;  ///< If so, nothing below is filled in.
  int longest_travel = 0;
  std::vector<Domain> domains;
  std::vector<const Distribution*> sets;
  /// For each pattern, those that it may clash with once travel is allowed for.
  std::vector<std::vector<int>> near_patterns;
};

}  // namespace aula::encoding::itc2019
