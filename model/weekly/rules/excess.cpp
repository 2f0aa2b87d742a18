// By how much some meetings break a rule.

#include <algorithm>
#include <array>
#include <bitset>
#include <memory_resource>

#include "model/weekly/check/check.hpp"
#include "model/weekly/rules/measures/table.hpp"
#include "model/weekly/rules/relations.hpp"
#include "model/weekly/rules/rules.hpp"

namespace aula::model {
namespace {

using Meetings = std::span<const Meeting>;
using DayMasks = std::array<DayMask, kMaxDays>;

/// A vector that stays on the stack while it is short.
template <typename Item>
class Scratch {
  std::array<std::byte, 4096> buffer_;
  std::pmr::monotonic_buffer_resource memory_{buffer_.data(), buffer_.size()};

 public:
  Scratch() {}  // NOLINT(*-member-init,*-use-equals-default): the buffer need not be cleared.
  std::pmr::vector<Item> items{&memory_};
};

/// Fills the instance's days, and returns the slots that the meetings cover more than once.
int fill_busy(const Instance& instance, Meetings meetings, DayMasks& busy) {
  std::fill_n(busy.begin(), instance.days, 0);
  int repeats = 0;
  for (const Meeting& meeting : meetings) {
    repeats += count_slots(busy[meeting.day] & meeting.slots());
    busy[meeting.day] |= meeting.slots();
  }
  return repeats;
}

DayMask busy_days(Meetings meetings) {
  DayMask days = 0;
  for (const Meeting& meeting : meetings) days |= slot_run(meeting.day, 1);
  return days;
}

DayMask window_on(const Instance& instance, const Rule& rule, int day) {
  return rule.window == kNone ? slot_run(0, instance.width) : instance.windows[rule.window][day];
}

int building_of(const Instance& instance, const Meeting& meeting) {
  return meeting.room == kNone ? kNone : instance.rooms[meeting.room].building;
}

/// A day without lectures adds nothing under any fold, so `value_on` is asked for the others only.
template <typename Value>
Cost fold_week(const Limit& limit, DayMask days, Value value_on) {
  int total = 0;
  for (; days != 0; days &= days - 1) {
    const int share = limit.share(value_on(std::countr_zero(days)), true);
    if (limit.fold == Fold::WorstDay) {
      total = std::max(total, share);
    } else {
      total += limit.fold == Fold::Days ? std::min(share, 1) : share;
    }
  }
  if (limit.fold == Fold::Week) return limit.excess(total);
  return limit.fold == Fold::Days ? std::max(0, total - limit.days_allowed) : total;
}

Cost measure_excess(const Instance& instance, const Rule& rule, Meetings meetings) {
  using Stay = Day<DayMask>::Stay;
  const Measure<DayMask>& measure = measures_table()[rule.row];
  const Week& closed = instance.subjects[rule.subject].closed;
  DayMasks busy;
  fill_busy(instance, meetings, busy);
  Scratch<Stay> scratch;
  auto& stays = scratch.items;
  return fold_week(rule.days, busy_days(meetings), [&](int day) {
    stays.clear();
    for (const Meeting& meeting : measure.reads_buildings ? meetings : Meetings()) {
      const int building = building_of(instance, meeting);
      if (meeting.day != day || building == kNone) continue;
      auto stay = std::ranges::find(stays, building, &Stay::building);
      if (stay == stays.end()) stay = stays.insert(stay, {building, 0});
      stay->slots |= meeting.slots();
    }
    const Day<DayMask> masks{busy[day], closed[day], stays, instance.distances.get()};
    return count_slots(measure.marks(masks, rule.parameter) & window_on(instance, rule, day));
  });
}

Cost relation_excess(const Instance& instance, const Rule& rule, Meetings meetings) {
  const Relation& relation = relations()[rule.row];
  const std::vector<std::vector<int>>& members = instance.subjects[rule.subject].members;
  Cost total = 0;
  if (members.size() < 2) {
    for (auto a = meetings.begin(); a != meetings.end(); ++a) {
      for (auto b = a + 1; b != meetings.end(); ++b)
        total += pair_excess(instance, relation, rule.limit, *a, *b);
    }
    return total;
  }
  Scratch<const Meeting*> scratch;
  auto& named = scratch.items;
  for (const std::vector<int>& member : members) {
    const std::size_t before = named.size();
    for (const Meeting& b : meetings) {
      if (!std::ranges::binary_search(member, b.course)) continue;
      for (const Meeting* a : std::span(named.data(), before)) {
        if (a->course != b.course) total += pair_excess(instance, relation, rule.limit, *a, b);
      }
      named.push_back(&b);
    }
  }
  return total;
}

Cost lecture_count_excess(const Instance& instance, const Rule& rule, Meetings meetings) {
  std::array<int, kMaxDays> starts{};
  for (const Meeting& meeting : meetings) {
    if (has_slot(window_on(instance, rule, meeting.day), meeting.start)) ++starts[meeting.day];
  }
  return fold_week(rule.days, busy_days(meetings), [&](int day) { return starts[day]; });
}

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
    for (DayMask slots = window_on(instance, rule, day); slots != 0; slots &= slots - 1)
      total += std::max(0, loads[std::countr_zero(slots)] - rule.limit);
  }
  return total;
}

Cost elective_overlaps(const Instance& instance, const Subject& group, Meetings meetings) {
  DayMasks busy;
  if (fill_busy(instance, meetings, busy) == 0) return 0;
  Cost total = 0;
  for (DayMask days = busy_days(meetings); days != 0; days &= days - 1) {
    SlotLoads worst{};
    for (const std::vector<int>& track : group.tracks) {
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

int rooms_used(Meetings meetings) {
  std::bitset<kMaxRooms> seen;
  int used = 0;
  for (const Meeting& meeting : meetings) {
    if (meeting.room == kNone || seen[meeting.room]) continue;
    seen[meeting.room] = true;
    ++used;
  }
  return used;
}

int starts_used(Meetings meetings) {
  DayMask starts = 0;
  for (const Meeting& meeting : meetings) starts |= slot_run(meeting.start, 1);
  return count_slots(starts);
}

bool is_one_chain(const Instance& instance, Meetings meetings) {
  if (meetings.size() < 2) return true;
  const int day = meetings.front().day;
  DayMask busy = 0;
  for (const Meeting& meeting : meetings) {
    if (meeting.day != day || (busy & meeting.slots()) != 0) return false;
    busy |= meeting.slots();
  }
  return (from_first(busy) & until_last(busy) & ~busy & ~instance.breaks[day]) == 0;
}

Cost unseated(const Instance& instance, Meetings meetings) {
  Cost students = 0;
  for (const Meeting& meeting : meetings) {
    if (meeting.room == kNone) continue;
    students += unseated_students(instance.courses[meeting.course], instance.rooms[meeting.room]);
  }
  return students;
}

Cost unpaired_lectures(Meetings meetings) {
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

Cost instant_building_changes(const Instance& instance, Meetings meetings) {
  DayMasks changes{};
  Cost total = 0;
  for (const Meeting& before : meetings) {
    const int left = building_of(instance, before);
    if (left == kNone) continue;
    for (const Meeting& after : meetings) {
      if (after.day != before.day || after.start != before.end()) continue;
      const int entered = building_of(instance, after);
      if (entered == kNone || entered == left) continue;
      if (!has_slot(changes[after.day], after.start)) ++total;
      changes[after.day] |= slot_run(after.start, 1);
    }
  }
  return total;
}

}  // namespace

Cost excess(const Instance& instance, const Rule& rule, std::span<const Meeting> meetings) {
  switch (rule.kind) {
    case RuleKind::Relation:
      return relation_excess(instance, rule, meetings);
    case RuleKind::DifferentDays:
      return std::ssize(meetings) - count_slots(busy_days(meetings));
    case RuleKind::SameStart:
      return std::max(0, starts_used(meetings) - 1);
    case RuleKind::SameRoom:
      return std::max(0, rooms_used(meetings) - 1);
    case RuleKind::MaxRooms:
      return std::max(0, rooms_used(meetings) - rule.limit);
    case RuleKind::RoomCapacity:
      return unseated(instance, meetings);
    case RuleKind::NoElectiveOverlap:
      return elective_overlaps(instance, instance.subjects[rule.subject], meetings);
    case RuleKind::DoubleLectures:
      return unpaired_lectures(meetings);
    case RuleKind::NoTravel:
      return instant_building_changes(instance, meetings);
    case RuleKind::MaxLectures:
    case RuleKind::MinLectures:
      return lecture_count_excess(instance, rule, meetings);
    case RuleKind::MaxAtOnce:
      return crowding(instance, rule, meetings);
    case RuleKind::Grouped:
      return is_one_chain(instance, meetings) ? 0 : 1;
    case RuleKind::StartsWithin:
      return std::ranges::count_if(meetings, [&](const Meeting& meeting) {
        return !has_slot(window_on(instance, rule, meeting.day), meeting.start);
      });
    case RuleKind::InRooms:
      return std::ranges::count_if(meetings, [&](const Meeting& meeting) {
        return !std::ranges::binary_search(instance.room_lists[rule.parameter], meeting.room);
      });
    default:
      return measure_excess(instance, rule, meetings);
  }
}

}  // namespace aula::model
