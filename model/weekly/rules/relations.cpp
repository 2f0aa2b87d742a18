#include "model/weekly/rules/relations.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>

#include "model/weekly/rules/scratch.hpp"
#include "model/weekly/term.hpp"

namespace aula::model {
namespace {

/// Negative if they overlap.
int slots_between(const Meeting& a, const Meeting& b) {
  return std::max(a.start - b.end(), b.start - a.end());
}

int shortfall(int amount, int wanted) {
  return std::max(0, wanted - amount);
}

/// By how much the time from the end of `a` to the start of `b`, so many nights later, falls short.
int too_soon_after(const Instance& instance, const Meeting& a, const Meeting& b, int nights,
                   Amount wanted) {
  if (!wanted.in_minutes)
    return shortfall(nights * instance.width + b.start - a.end(), wanted.value);
  const Bells& bells = *instance.bells;
  const Limit least{.value = wanted.value, .is_minimum = true, .period = bells.period()};
  return least.excess(nights * kMinutesPerDay + bells.begins[b.start] - bells.ends[a.end() - 1]);
}

int days_too_near(const Instance& /*instance*/, const Meeting& a, const Meeting& b, Amount days) {
  return shortfall(std::abs(a.day - b.day), days.value);
}

int days_too_far(const Instance& /*instance*/, const Meeting& a, const Meeting& b, Amount days) {
  return shortfall(days.value, std::abs(a.day - b.day));
}

int days_differ(const Instance& /*instance*/, const Meeting& a, const Meeting& b, Amount /*none*/) {
  return a.day != b.day ? 1 : 0;
}

int hours_differ(const Instance& /*instance*/, const Meeting& a, const Meeting& b,
                 Amount /*none*/) {
  return a.start != b.start ? 1 : 0;
}

int starts_differ(const Instance& /*instance*/, const Meeting& a, const Meeting& b,
                  Amount /*none*/) {
  return a.day != b.day || a.start != b.start ? 1 : 0;
}

int common_slots(const Instance& /*instance*/, const Meeting& a, const Meeting& b,
                 Amount /*none*/) {
  return a.day == b.day ? count_slots(a.slots() & b.slots()) : 0;
}

/// Only lectures that have a week in common are paired for it.
int conflicts(const Instance& instance, const Meeting& a, const Meeting& b, Amount none) {
  return std::min(1, common_slots(instance, a, b, none));
}

int gap_too_short(const Instance& instance, const Meeting& a, const Meeting& b, Amount gap) {
  if (a.day != b.day) return 0;
  return std::min(too_soon_after(instance, a, b, 0, gap), too_soon_after(instance, b, a, 0, gap));
}

int follows_too_soon(const Instance& instance, const Meeting& a, const Meeting& b, Amount gap) {
  return a.day == b.day && a.start < b.start ? too_soon_after(instance, a, b, 0, gap) : 0;
}

int out_of_order(const Instance& /*instance*/, const Meeting& a, const Meeting& b,
                 Amount /*none*/) {
  return a.day > b.day || (a.day == b.day && a.end() > b.start) ? 1 : 0;
}

int out_of_order_in_day(const Instance& /*instance*/, const Meeting& a, const Meeting& b,
                        Amount /*none*/) {
  return a.day == b.day && a.end() > b.start ? 1 : 0;
}

int does_not_follow(const Instance& instance, const Meeting& a, const Meeting& b, Amount /*none*/) {
  if (a.day != b.day || a.end() > b.start) return 1;
  const DayMask between = a.end() == b.start ? 0 : slot_run(a.end(), b.start - a.end());
  return (between & ~instance.breaks[a.day]) != 0 ? 1 : 0;
}

int apart_in_day(const Instance& /*instance*/, const Meeting& a, const Meeting& b,
                 Amount /*none*/) {
  return a.day == b.day && slots_between(a, b) != 0 ? 1 : 0;
}

int back_to_back(const Instance& /*instance*/, const Meeting& a, const Meeting& b,
                 Amount /*none*/) {
  return a.day == b.day && slots_between(a, b) == 0 ? 1 : 0;
}

template <bool WrapsRound>
int night_too_short(const Instance& instance, const Meeting& a, const Meeting& b, Amount rest) {
  const auto missing = [&](const Meeting& evening, const Meeting& morning) {
    const int next_day = WrapsRound ? (evening.day + 1) % instance.days : evening.day + 1;
    return morning.day == next_day ? too_soon_after(instance, evening, morning, 1, rest) : 0;
  };
  return std::max(missing(a, b), missing(b, a));
}

int at_any_time(const Instance& /*instance*/, const Meeting& /*a*/, const Meeting& /*b*/,
                Amount /*none*/) {
  return 1;
}

bool rooms_differ(const Instance& /*instance*/, int a, int b, Amount /*none*/) {
  return a != kNone && b != kNone && a != b;
}

/// `b` holds the real room for this set of the virtual room `a`, and none if there is no such set.
bool outside_set(const Instance& instance, int a, int b, Amount position) {
  const int set = position.value;
  if (a == kNone || set >= std::ssize(instance.rooms[a].sets)) return b != kNone;
  return !std::ranges::binary_search(instance.rooms[a].sets[set], b);
}

bool may_pair(const Instance& instance, const Subject& subject, int a, int b) {
  return !subject.same_weeks || (instance.courses[a].weeks & instance.courses[b].weeks) != 0;
}

/// `a` is in the member `first`, and `b` in a later one. A course that both members have is not
/// paired with itself.
bool is_shared(const Instance& instance, const std::vector<int>& first,
               const std::vector<int>& later, int a, int b) {
  return instance.courses[a].source == instance.courses[b].source &&
         std::ranges::binary_search(later, a) && std::ranges::binary_search(first, b);
}

// clang-format off
constexpr auto kRelations = std::to_array<Relation>({
  {{"MinDaysApart", kNumber | kReadsDaysOnly, "at least @ apart", "", "day"}, days_too_near},
  {{"NotOverlap", 0, "never at the same time"}, common_slots},
  {{"StartTogether", kTies, "on the same day at the same time"}, starts_differ},
  {{"Room", kInternal | kNumber | kOrdered | kReadsRooms, "the lecture must take one room of each set of its virtual room, and no others"}, at_any_time, outside_set},
  {{"NoConflict", 0, "no conflict, which is an overlap in some week"}, conflicts},
  {{"MaxDaysApart", kNumber | kReadsDaysOnly, "at most @ apart", "", "day"}, days_too_far},
  {{"SameDays", kReadsDaysOnly | kTies, "on the same day"}, days_differ},
  {{"SameHour", kTies, "at the same time of day"}, hours_differ},
  {{"MinGap", kLength, "at least @ between them if they share a day"}, gap_too_short},
  {{"MinGapAfter", kLength | kOrdered, "at least @ after the first before the second"}, follows_too_soon},
  {{"Precedence", kOrdered, "in this order through the week"}, out_of_order},
  {{"PrecedenceIfSameDay", kOrdered, "in this order if they share a day"}, out_of_order_in_day},
  {{"Consecutive", kOrdered | kTies | kReadsCalendar, "one straight after the other, in this order"}, does_not_follow},
  {{"AdjacentIfSameDay", 0, "back to back if they share a day"}, apart_in_day},
  {{"SameRoomIfAdjacent", kReadsRooms, "in one room if they are back to back"}, back_to_back, rooms_differ},
  {{"MinRest", kLength, "at least @ free from one day's end to the next one's start"}, night_too_short<false>},
  {{"MinRestAllWeek", kLength, "at least @ free overnight, from the last day to the first too"}, night_too_short<true>},
});
// clang-format on
static_assert(kRelations[static_cast<int>(RelationRow::RealRoom)].row.name == "Room");

}  // namespace

std::span<const Relation> relations() {
  return kRelations;
}

Cost relation_excess(const Instance& instance, const Rule& rule,
                     std::span<const Meeting> meetings) {
  const Subject& subject = instance.subjects[rule.subject];
  Cost total = 0;
  const auto add = [&](const Meeting& a, const Meeting& b) {
    if (may_pair(instance, subject, a.course, b.course))
      total += pair_excess(instance, kRelations[rule.row], rule.parameter, a, b);
  };
  if (subject.members.size() < 2) {
    for (auto a = meetings.begin(); a != meetings.end(); ++a) {
      for (auto b = a + 1; b != meetings.end(); ++b) add(*a, *b);
    }
    return total;
  }
  Scratch<std::pair<const Meeting*, const std::vector<int>*>> scratch;
  auto& named = scratch.items;
  for (const std::vector<int>& member : subject.members) {
    const std::size_t before = named.size();
    for (const Meeting& b : meetings) {
      if (!std::ranges::binary_search(member, b.course)) continue;
      for (const auto& [a, first] : std::span(named.data(), before)) {
        if (!is_shared(instance, *first, member, a->course, b.course)) add(*a, b);
      }
      named.emplace_back(&b, &member);
    }
  }
  return total;
}

std::vector<std::pair<int, int>> related_courses(const Instance& instance, const Subject& subject) {
  std::vector<std::pair<int, int>> pairs;
  const auto add = [&](int a, int b) {
    if (may_pair(instance, subject, a, b)) pairs.emplace_back(a, b);
  };
  if (subject.members.size() < 2) {
    for (auto first = subject.courses.begin(); first != subject.courses.end(); ++first) {
      for (auto second = first; second != subject.courses.end(); ++second) add(*first, *second);
    }
    return pairs;
  }
  for (auto first = subject.members.begin(); first != subject.members.end(); ++first) {
    for (auto second = first + 1; second != subject.members.end(); ++second) {
      for (const int a : *first) {
        for (const int b : *second) {
          if (!is_shared(instance, *first, *second, a, b)) add(a, b);
        }
      }
    }
  }
  return pairs;
}

bool relates_all_once(const Instance& instance, const Subject& subject) {
  if (subject.same_weeks) return false;
  const auto is_one_lecture = [&](const std::vector<int>& member) {
    return member.size() == 1 && instance.courses[member.front()].lectures.size() == 1;
  };
  return subject.members.size() < 2 || (subject.members.size() == subject.courses.size() &&
                                        std::ranges::all_of(subject.members, is_one_lecture));
}

}  // namespace aula::model
