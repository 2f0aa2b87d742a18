#include "model/weekly/rules/sets.hpp"

#include <algorithm>
#include <array>
#include <bitset>

#include "model/limits.hpp"
#include "model/weekly/rules/measures/day.hpp"
#include "model/weekly/rules/options.hpp"
#include "model/weekly/rules/patterns.hpp"

namespace aula::model {
namespace {

using Meetings = std::span<const Meeting>;
using DayMasks = std::array<DayMask, kMaxDays>;
using SlotLoads = std::array<int, kMaxSlotsPerDay>;

template <typename Counts>
SlotLoads loads_on(int day, Meetings meetings, Counts counts) {
  SlotLoads loads{};
  for (const Meeting& meeting : meetings) {
    if (meeting.day != day || !counts(meeting)) continue;
    for (int slot = meeting.start; slot < meeting.end(); ++slot) ++loads[slot];
  }
  return loads;
}

Cost crowding(const Instance& instance, const Rule& rule, Meetings meetings) {
  Cost total = 0;
  for (DayMask days = busy_days(meetings); days != 0; days &= days - 1) {
    const int day = std::countr_zero(days);
    const SlotLoads loads = loads_on(day, meetings, [](const Meeting&) { return true; });
    for (DayMask slots = window_of(instance, rule)[day]; slots != 0; slots &= slots - 1)
      total += rule.limit.excess(loads[std::countr_zero(slots)]);
  }
  return total;
}

Cost elective_overlaps(const Instance& instance, const Rule& rule, Meetings meetings) {
  DayMasks busy;
  std::fill_n(busy.begin(), instance.days, 0);
  DayMask days = 0;
  for (const Meeting& meeting : meetings) {
    if ((busy[meeting.day] & meeting.slots()) != 0) days |= slot_run(meeting.day, 1);
    busy[meeting.day] |= meeting.slots();
  }
  Cost total = 0;
  for (; days != 0; days &= days - 1) {
    SlotLoads worst{};
    for (const std::vector<int>& track : instance.subjects[rule.subject].tracks) {
      const SlotLoads loads = loads_on(std::countr_zero(days), meetings, [&](const Meeting& m) {
        return std::ranges::binary_search(track, m.course);
      });
      for (int slot = 0; slot < instance.width; ++slot)
        worst[slot] = std::max(worst[slot], loads[slot] - 1);
    }
    for (int slot = 0; slot < instance.width; ++slot) total += worst[slot];
  }
  return total;
}

Cost further_rooms(const Instance& /*instance*/, const Rule& rule, Meetings meetings) {
  std::bitset<kMaxRooms> seen;
  int used = 0;
  for (const Meeting& meeting : meetings) {
    if (meeting.room == kNone || seen[meeting.room]) continue;
    seen[meeting.room] = true;
    ++used;
  }
  return rule.limit.excess(used);
}

Cost shared_days(const Instance& /*instance*/, const Rule& /*rule*/, Meetings meetings) {
  return std::ssize(meetings) - count_slots(busy_days(meetings));
}

Cost further_starts(const Instance& /*instance*/, const Rule& /*rule*/, Meetings meetings) {
  DayMask starts = 0;
  for (const Meeting& meeting : meetings) starts |= slot_run(meeting.start, 1);
  return std::max(0, count_slots(starts) - 1);
}

Cost broken_chain(const Instance& instance, const Rule& /*rule*/, Meetings meetings) {
  if (meetings.size() < 2) return 0;
  const int day = meetings.front().day;
  DayMask busy = 0;
  for (const Meeting& meeting : meetings) {
    if (meeting.day != day || (busy & meeting.slots()) != 0) return 1;
    busy |= meeting.slots();
  }
  return (from_first(busy) & until_last(busy) & ~busy & ~instance.breaks[day]) == 0 ? 0 : 1;
}

Cost unpaired_lectures(const Instance& /*instance*/, const Rule& /*rule*/, Meetings meetings) {
  Cost unpaired = 0;
  for (const Meeting& meeting : meetings) {
    bool shares_day = false;
    bool paired = false;
    for (const Meeting& other : meetings) {
      if (&other == &meeting || other.day != meeting.day) continue;
      shares_day = true;
      const bool adjacent = other.start == meeting.end() || other.end() == meeting.start;
      paired = paired || (adjacent && other.room == meeting.room);
    }
    if (shares_day && !paired) ++unpaired;
  }
  return unpaired;
}

Cost instant_building_changes(const Instance& instance, const Rule& /*rule*/, Meetings meetings) {
  DayMasks changes{};
  Cost total = 0;
  for (const Meeting& before : meetings) {
    const int left = building_of(instance, before.room);
    if (left == kNone) continue;
    for (const Meeting& after : meetings) {
      if (after.day != before.day || after.start != before.end()) continue;
      const int entered = building_of(instance, after.room);
      if (entered == kNone || entered == left) continue;
      if (!has_slot(changes[after.day], after.start)) ++total;
      changes[after.day] |= slot_run(after.start, 1);
    }
  }
  return total;
}

Cost off_pattern(const Instance& instance, const Rule& /*rule*/, Meetings meetings) {
  return meetings.empty() ? 0 : parts_off_pattern(instance.courses[meetings[0].course], meetings);
}

Cost least_barred(const Instance& instance, const Rule& rule, Meetings meetings) {
  return best_option(instance, rule, meetings).barred;
}

Cost cost_of_best_option(const Instance& instance, const Rule& rule, Meetings meetings) {
  return best_option(instance, rule, meetings).cost;
}

constexpr unsigned kWithinCourses = kOfCourses | kOnlyDefault | kCompares;

// clang-format off
constexpr auto kSetRules = std::to_array<SetRule>({
  {{"DifferentDays", kWithinCourses | kByDay, "at most one lecture a day"}, shared_days},
  {{"SameStart", kWithinCourses, "all lectures begin at the same time of day"}, further_starts},
  {{"Rooms", kMax | kOfCourses | kReadsRooms, "lectures in #", "", "room"}, further_rooms},
  {{"NoElectiveOverlap", kOnlyDefault | kOfLectures | kByDay | kCompares, "electives overlap nothing else"}, elective_overlaps},
  {{"DoubleLectures", kWithinCourses | kReadsRooms | kNeedsCompany | kByDay, "lectures that share a day adjoin in one room"}, unpaired_lectures},
  {{"NoTravel", kInternal | kReadsBuildings | kByDay | kCompares | kOfPairs, "no change of building between adjoining lectures"}, instant_building_changes},
  {{"AtOnce", kMax | kTakesSlots | kByDay, "# at a time", "", "lecture"}, crowding},
  {{"Grouped", kOfCourses | kNeedsCompany | kReadsCalendar | kTies | kCompares, "back to back on one day, in any order"}, broken_chain},
  {{"Pattern", kInternal | kNeedsCompany, "does not keep to one of its meeting patterns"}, off_pattern},
  {{"AnySection", kInternal | kNeedsCompany, "has no section that it can attend"}, least_barred},
  {{"AnySection", kInternal | kNeedsCompany, ""}, cost_of_best_option},
});
// clang-format on
static_assert(kSetRules[static_cast<int>(SetRow::Pattern)].row.name == "Pattern");

}  // namespace

std::span<const SetRule> set_rules() {
  return kSetRules;
}

}  // namespace aula::model
