#pragma once

// What the 19 distribution types mean. The evaluator, the local search and the model all ask here.

#include <span>
#include <string_view>

#include "model/itc2019/instance.hpp"

namespace aula::model::itc2019 {

/// A class's time and room.
struct Place {
  Time time;
  int room = kNone;
};

struct KindName {
  std::string_view name;
  int number_count;
};

/// In the order of Kind.
std::span<const KindName> kind_names();

constexpr bool reads_times_only(Kind kind) {
  return kind < Kind::SameAttendees;
}
constexpr bool judges_whole_set(Kind kind) {
  return kind >= Kind::MaxDays;
}

inline bool can_attend_both(const Instance& instance, const Place& a, const Place& b) {
  return !share_date(a.time, b.time) ||
         slots_between(a.time, b.time) >= instance.travel(a.room, b.room);
}

/// For a pairwise distribution that lists `a` before `b`.
bool pair_holds(const Instance& instance, const Distribution& rule, const Place& a, const Place& b);

/// The days, slots, breaks or blocks by which the times exceed a whole-set rule. Reorders them.
Cost set_excess(const Distribution& rule, std::span<Time> times);

/// What a soft rule costs, before the weight, for this many failing pairs or this much excess.
Cost penalty_for(const Instance& instance, const Distribution& rule, Cost excess);

}  // namespace aula::model::itc2019
