#include "model/weekly/rules.hpp"

#include <algorithm>
#include <array>

namespace aula::model {
namespace {

using Days = std::span<const DayMask>;
using Meetings = std::span<const Meeting>;

int load_above(DayMask busy, int limit) {
  return std::max(0, std::popcount(busy) - limit);
}

int load_below(DayMask busy, int limit) {
  return busy == 0 ? 0 : std::max(0, limit - std::popcount(busy));
}

int gaps(DayMask busy, int /*limit*/) {
  return day_length(busy) - std::popcount(busy);
}

int isolated_slots(DayMask busy, int /*limit*/) {
  return std::popcount(busy & ~(busy << 1U) & ~(busy >> 1U));
}

int spans_both_halves(DayMask busy, int boundary) {
  if (boundary <= 0 || boundary >= kMaxSlotsPerDay) return 0;
  const DayMask morning = slot_run(0, boundary);
  return (busy & morning) != 0 && (busy & ~morning) != 0 ? 1 : 0;
}

int longest_day_above(Days busy, int limit, int /*lecture_count*/) {
  int longest = limit;
  for (const DayMask day : busy) longest = std::max(longest, day_length(day));
  return longest - limit;
}

int working_days(Days busy) {
  return static_cast<int>(
      std::count_if(busy.begin(), busy.end(), [](DayMask d) { return d != 0; }));
}

int days_above(Days busy, int limit, int /*lecture_count*/) {
  return std::max(0, working_days(busy) - limit);
}

int days_below(Days busy, int limit, int /*lecture_count*/) {
  return std::max(0, limit - working_days(busy));
}

int lectures_sharing_days(Days busy, int /*limit*/, int lecture_count) {
  return lecture_count - working_days(busy);
}

template <int Meeting::*Field>
Cost extra_values(const Instance& /*instance*/, const Subject& /*subject*/, Meetings meetings) {
  Cost distinct = 0;
  for (auto meeting = meetings.begin(); meeting != meetings.end(); ++meeting) {
    const int value = (*meeting).*Field;
    const auto same = [value](const Meeting& other) { return other.*Field == value; };
    if (value != kNone && std::none_of(meetings.begin(), meeting, same)) ++distinct;
  }
  return std::max<Cost>(0, distinct - 1);
}

Cost unseated(const Instance& instance, const Subject& /*subject*/, Meetings meetings) {
  Cost students = 0;
  for (const Meeting& meeting : meetings) {
    if (meeting.room == kNone) continue;
    students += unseated_students(instance.courses[meeting.course], instance.rooms[meeting.room]);
  }
  return students;
}

Cost elective_overlaps(const Instance& instance, const Subject& group, Meetings meetings) {
  std::vector<int> worst(instance.week_slots(), 1);
  std::vector<int> load(worst.size());
  Cost total = 0;
  for (const std::vector<int>& track : group.tracks) {
    std::fill(load.begin(), load.end(), 0);
    for (const Meeting& meeting : meetings) {
      if (!std::binary_search(track.begin(), track.end(), meeting.course)) continue;
      for (int slot = meeting.start; slot < meeting.end(); ++slot) {
        const int at = meeting.day * instance.width + slot;
        if (++load[at] > worst[at]) {
          ++worst[at];
          ++total;
        }
      }
    }
  }
  return total;
}

Cost unpaired_lectures(const Instance& /*instance*/, const Subject& /*course*/, Meetings meetings) {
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

Cost building_changes(const Instance& instance, const Subject& /*subject*/, Meetings meetings) {
  const auto building = [&](const Meeting& meeting) {
    return meeting.room == kNone ? kNone : instance.rooms[meeting.room].building;
  };
  std::array<DayMask, kMaxDays> changes{};
  Cost total = 0;
  for (const Meeting& before : meetings) {
    if (building(before) == kNone) continue;
    for (const Meeting& after : meetings) {
      if (after.day != before.day || after.start != before.end()) continue;
      if (building(after) == kNone || building(after) == building(before)) continue;
      if (!has_slot(changes[after.day], after.start)) ++total;
      changes[after.day] |= slot_run(after.start, 1);
    }
  }
  return total;
}

using enum RuleKind;
constexpr SubjectKind kCourses = SubjectKind::Course;

// clang-format off
constexpr std::array<RuleDefinition, 15> kDefinitions{{
  {.kind = MaxDayLength, .name = "MaxDayLength", .has_limit = true, .is_compactness = true,
   .week_excess = longest_day_above},
  {.kind = MaxDayLoad, .name = "MaxDayLoad", .has_limit = true, .day_excess = load_above},
  {.kind = MinDayLoad, .name = "MinDayLoad", .has_limit = true, .needs_company = true,
   .day_excess = load_below},
  {.kind = NoGaps, .name = "NoGaps", .is_compactness = true, .needs_company = true,
   .day_excess = gaps},
  {.kind = NoIsolated, .name = "NoIsolated", .is_compactness = true, .needs_company = true,
   .day_excess = isolated_slots},
  {.kind = HalfDay, .name = "HalfDay", .has_limit = true, .day_excess = spans_both_halves},
  {.kind = MaxDays, .name = "MaxDays", .has_limit = true, .default_subject = SubjectKind::Teacher,
   .week_excess = days_above},
  {.kind = MinDays, .name = "MinDays", .has_limit = true, .default_subject = kCourses,
   .needs_company = true, .week_excess = days_below},
  {.kind = DifferentDays, .name = "DifferentDays", .default_subject = kCourses,
   .only_default_subject = true, .week_excess = lectures_sharing_days},
  {.kind = SameStart, .name = "SameStart", .default_subject = kCourses,
   .only_default_subject = true, .meetings_excess = extra_values<&Meeting::start>},
  {.kind = SameRoom, .name = "SameRoom", .default_subject = kCourses, .only_default_subject = true,
   .reads_rooms = true, .meetings_excess = extra_values<&Meeting::room>},
  {.kind = RoomCapacity, .name = "RoomCapacity", .default_subject = kCourses,
   .only_default_subject = true, .meetings_excess = unseated},
  {.kind = NoElectiveOverlap, .name = "NoElectiveOverlap", .only_default_subject = true,
   .meetings_excess = elective_overlaps},
  {.kind = DoubleLectures, .name = "DoubleLectures", .default_subject = kCourses,
   .only_default_subject = true, .reads_rooms = true, .needs_company = true,
   .meetings_excess = unpaired_lectures},
  {.kind = NoTravel, .name = "NoTravel", .reads_rooms = true, .meetings_excess = building_changes},
}};
// clang-format on

}  // namespace

std::span<const RuleDefinition> rule_definitions() {
  return kDefinitions;
}

const RuleDefinition& definition(RuleKind kind) {
  return kDefinitions[static_cast<std::size_t>(kind)];
}

std::vector<std::string_view> rule_names() {
  std::vector<std::string_view> names(kDefinitions.size());
  std::ranges::transform(kDefinitions, names.begin(), &RuleDefinition::name);
  return names;
}

std::string_view kind_name(SubjectKind kind) {
  constexpr std::array<std::string_view, 3> kNames{"group", "teacher", "course"};
  return kNames[static_cast<std::size_t>(kind)];
}

std::string describe(const Rule& rule) {
  const RuleDefinition& meaning = definition(rule.kind);
  return std::string(meaning.name) +
         (meaning.has_limit ? "(" + std::to_string(rule.limit) + ")" : "");
}

Cost excess(const Instance& instance, const Rule& rule, std::span<const Meeting> meetings) {
  const RuleDefinition& meaning = definition(rule.kind);
  if (meaning.meetings_excess != nullptr) {
    return meaning.meetings_excess(instance, instance.subjects[rule.subject], meetings);
  }
  std::array<DayMask, kMaxDays> masks{};
  for (const Meeting& meeting : meetings) masks[meeting.day] |= meeting.slots();
  const Days busy(masks.data(), instance.days);
  if (meaning.week_excess != nullptr) {
    return meaning.week_excess(busy, rule.limit, static_cast<int>(meetings.size()));
  }
  Cost total = 0;
  for (const DayMask day : busy) total += meaning.day_excess(day, rule.limit);
  return total;
}

}  // namespace aula::model
