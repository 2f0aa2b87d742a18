#include "model/weekly/rules/relations.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>

namespace aula::model {
namespace {

/// Negative if they overlap.
int slots_between(const Meeting& a, const Meeting& b) {
  return std::max(a.start - b.end(), b.start - a.end());
}

int shortfall(int amount, int wanted) {
  return std::max(0, wanted - amount);
}

int days_too_near(const Instance& /*instance*/, const Meeting& a, const Meeting& b, int days) {
  return shortfall(std::abs(a.day - b.day), days);
}

int days_too_far(const Instance& /*instance*/, const Meeting& a, const Meeting& b, int days) {
  return shortfall(days, std::abs(a.day - b.day));
}

int days_differ(const Instance& /*instance*/, const Meeting& a, const Meeting& b, int /*limit*/) {
  return a.day != b.day ? 1 : 0;
}

int hours_differ(const Instance& /*instance*/, const Meeting& a, const Meeting& b, int /*limit*/) {
  return a.start != b.start ? 1 : 0;
}

int starts_differ(const Instance& /*instance*/, const Meeting& a, const Meeting& b, int /*limit*/) {
  return a.day != b.day || a.start != b.start ? 1 : 0;
}

int common_slots(const Instance& /*instance*/, const Meeting& a, const Meeting& b, int /*limit*/) {
  return a.day == b.day ? count_slots(a.slots() & b.slots()) : 0;
}

int gap_too_short(const Instance& /*instance*/, const Meeting& a, const Meeting& b, int gap) {
  return a.day == b.day ? shortfall(slots_between(a, b), gap) : 0;
}

int follows_too_soon(const Instance& /*instance*/, const Meeting& a, const Meeting& b, int gap) {
  return a.day == b.day && a.start < b.start ? shortfall(b.start - a.end(), gap) : 0;
}

int out_of_order(const Instance& /*instance*/, const Meeting& a, const Meeting& b, int /*limit*/) {
  return a.day > b.day || (a.day == b.day && a.end() > b.start) ? 1 : 0;
}

int out_of_order_in_day(const Instance& /*instance*/, const Meeting& a, const Meeting& b,
                        int /*limit*/) {
  return a.day == b.day && a.end() > b.start ? 1 : 0;
}

int does_not_follow(const Instance& instance, const Meeting& a, const Meeting& b, int /*limit*/) {
  if (a.day != b.day || a.end() > b.start) return 1;
  const DayMask between = a.end() == b.start ? 0 : slot_run(a.end(), b.start - a.end());
  return (between & ~instance.breaks[a.day]) != 0 ? 1 : 0;
}

int apart_in_day(const Instance& /*instance*/, const Meeting& a, const Meeting& b, int /*limit*/) {
  return a.day == b.day && slots_between(a, b) != 0 ? 1 : 0;
}

int back_to_back(const Instance& /*instance*/, const Meeting& a, const Meeting& b, int /*limit*/) {
  return a.day == b.day && slots_between(a, b) == 0 ? 1 : 0;
}

template <bool WrapsRound>
int night_too_short(const Instance& instance, const Meeting& a, const Meeting& b, int rest) {
  const auto missing = [&](const Meeting& evening, const Meeting& morning) {
    const int next_day = WrapsRound ? (evening.day + 1) % instance.days : evening.day + 1;
    return morning.day == next_day ? shortfall(instance.width - evening.end() + morning.start, rest)
                                   : 0;
  };
  return std::max(missing(a, b), missing(b, a));
}

int at_any_time(const Instance& /*instance*/, const Meeting& /*a*/, const Meeting& /*b*/,
                int /*limit*/) {
  return 1;
}

bool rooms_differ(const Instance& /*instance*/, int a, int b, int /*limit*/) {
  return a != kNone && b != kNone && a != b;
}

/// `b` holds the real room for this set of the virtual room `a`, and none if there is no such set.
bool outside_set(const Instance& instance, int a, int b, int set) {
  if (a == kNone || set >= std::ssize(instance.rooms[a].sets)) return b != kNone;
  return !std::ranges::binary_search(instance.rooms[a].sets[set], b);
}

bool too_few_seats(const Instance& instance, int a, int b, int seats) {
  return a != kNone && b != kNone &&
         Cost{instance.rooms[a].capacity} + instance.rooms[b].capacity < seats;
}

// clang-format off
constexpr auto kRelations = std::to_array<Relation>({
  {.name = "MinDaysApart", .excess = days_too_near, .has_limit = true, .reads_days_only = true},
  {.name = "MaxDaysApart", .excess = days_too_far, .has_limit = true, .reads_days_only = true},
  {.name = "SameDays", .excess = days_differ, .reads_days_only = true, .ties = true},
  {.name = "SameHour", .excess = hours_differ, .ties = true},
  {.name = "StartTogether", .excess = starts_differ, .ties = true},
  {.name = "NotOverlap", .excess = common_slots},
  {.name = "MinGap", .excess = gap_too_short, .has_limit = true},
  {.name = "MinGapAfter", .excess = follows_too_soon, .has_limit = true, .is_ordered = true},
  {.name = "Precedence", .excess = out_of_order, .is_ordered = true},
  {.name = "PrecedenceIfSameDay", .excess = out_of_order_in_day, .is_ordered = true},
  {.name = "Consecutive", .excess = does_not_follow, .is_ordered = true, .ties = true,
   .reads_breaks = true},
  {.name = "AdjacentIfSameDay", .excess = apart_in_day},
  {.name = "SameRoomIfAdjacent", .excess = back_to_back, .rooms_break = rooms_differ},
  {.name = "MinRest", .excess = night_too_short<false>, .has_limit = true},
  {.name = "MinRestAllWeek", .excess = night_too_short<true>, .has_limit = true},
  {.excess = at_any_time, .rooms_break = too_few_seats, .has_limit = true},
  {.excess = at_any_time, .rooms_break = outside_set, .has_limit = true, .is_ordered = true},
});
// clang-format on

}  // namespace

std::span<const Relation> relations() {
  return kRelations;
}

int seats_relation() {
  return static_cast<int>(std::ranges::find(kRelations, &too_few_seats, &Relation::rooms_break) -
                          kRelations.begin());
}

int real_room_relation() {
  return static_cast<int>(std::ranges::find(kRelations, &outside_set, &Relation::rooms_break) -
                          kRelations.begin());
}

std::vector<std::pair<int, int>> related_courses(const Subject& subject) {
  std::vector<std::pair<int, int>> pairs;
  if (subject.members.size() < 2) {
    for (auto first = subject.courses.begin(); first != subject.courses.end(); ++first) {
      for (auto second = first; second != subject.courses.end(); ++second)
        pairs.emplace_back(*first, *second);
    }
    return pairs;
  }
  for (auto first = subject.members.begin(); first != subject.members.end(); ++first) {
    for (auto second = first + 1; second != subject.members.end(); ++second) {
      for (const int a : *first) {
        for (const int b : *second) {
          if (a != b) pairs.emplace_back(a, b);
        }
      }
    }
  }
  return pairs;
}

}  // namespace aula::model
