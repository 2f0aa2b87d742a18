#include "model/itc2019/rules.hpp"

#include <bit>

namespace aula::model::itc2019 {
namespace {

constexpr std::array<KindName, 19> kKindNames{{
    {"SameStart", 0},     {"SameTime", 0},   {"DifferentTime", 0},  {"SameDays", 0},
    {"DifferentDays", 0}, {"SameWeeks", 0},  {"DifferentWeeks", 0}, {"Overlap", 0},
    {"NotOverlap", 0},    {"Precedence", 0}, {"WorkDay", 1},        {"MinGap", 1},
    {"SameAttendees", 0}, {"SameRoom", 0},   {"DifferentRoom", 0},  {"MaxDays", 1},
    {"MaxDayLoad", 1},    {"MaxBreaks", 2},  {"MaxBlock", 2},
}};

std::uint64_t lowest_bit(std::uint64_t mask) {
  return mask & (~mask + 1);
}

bool one_contains_other(std::uint64_t a, std::uint64_t b) {
  return (a | b) == a || (a | b) == b;
}

/// The excess on one date. The times are in order of their starts.
Cost date_excess(const Distribution& rule, std::span<const Time> times, std::uint64_t week,
                 std::uint32_t day) {
  const auto [limit, gap] = rule.numbers;
  Cost load = 0;
  int blocks = 0;
  int long_blocks = 0;
  int start = 0;
  int end = 0;
  bool is_long = false;
  for (const Time& time : times) {
    if ((time.weeks & week) == 0 || (time.days & day) == 0) continue;
    load += time.end - time.start;
    if (blocks == 0 || time.start > end + gap) {
      ++blocks;
      start = time.start;
      end = time.end;
      is_long = false;  // One class alone is never too long.
      continue;
    }
    end = std::max<int>(end, time.end);
    long_blocks += !is_long && end - start > limit ? 1 : 0;
    is_long = end - start > limit;
  }
  if (rule.kind == Kind::MaxBlock) return long_blocks;
  return std::max<Cost>(0, (rule.kind == Kind::MaxDayLoad ? load : blocks - 1) - limit);
}

}  // namespace

std::span<const KindName> kind_names() {
  return kKindNames;
}

bool pair_holds(const Instance& instance, const Distribution& rule, const Place& a,
                const Place& b) {
  const Time& x = a.time;
  const Time& y = b.time;
  // clang-format off
  switch (rule.kind) {
    case Kind::SameStart:      return x.start == y.start;
    case Kind::SameTime:       return (x.start <= y.start && y.end <= x.end) ||
                                      (y.start <= x.start && x.end <= y.end);
    case Kind::DifferentTime:  return slots_between(x, y) >= 0;
    case Kind::SameDays:       return one_contains_other(x.days, y.days);
    case Kind::DifferentDays:  return (x.days & y.days) == 0;
    case Kind::SameWeeks:      return one_contains_other(x.weeks, y.weeks);
    case Kind::DifferentWeeks: return (x.weeks & y.weeks) == 0;
    case Kind::Overlap:        return clash(x, y);
    case Kind::NotOverlap:     return !clash(x, y);
    case Kind::Precedence:     return std::tuple(lowest_bit(x.weeks), lowest_bit(x.days), x.end) <=
                                      std::tuple(lowest_bit(y.weeks), lowest_bit(y.days), y.start);
    case Kind::WorkDay:        return !share_date(x, y) || std::max(x.end, y.end) -
                                      std::min(x.start, y.start) <= rule.numbers[0];
    case Kind::MinGap:         return !clash(x, y, rule.numbers[0]);
    case Kind::SameAttendees:  return can_attend_both(instance, a, b);
    case Kind::SameRoom:       return a.room == b.room;
    case Kind::DifferentRoom:  return a.room != b.room;
    default:                   return true;
  }
  // clang-format on
}

Cost set_excess(const Distribution& rule, std::span<Time> times) {
  std::uint32_t days = 0;
  std::uint32_t shared_days = 0;
  for (const Time& time : times) {
    shared_days |= days & time.days;
    days |= time.days;
  }
  if (rule.kind == Kind::MaxDays) return std::max(0, std::popcount(days) - rule.numbers[0]);
  if (rule.kind != Kind::MaxDayLoad) {
    days = shared_days;
    std::ranges::sort(times, {}, &Time::start);
  }
  Cost excess = 0;
  for (; days != 0; days &= days - 1) {
    const auto day = static_cast<std::uint32_t>(lowest_bit(days));
    std::uint64_t weeks = 0;
    for (const Time& time : times) weeks |= (time.days & day) != 0 ? time.weeks : 0;
    // Weeks in which the same classes meet are judged together.
    for (std::uint64_t alike = 0; weeks != 0; weeks &= ~alike) {
      const std::uint64_t week = lowest_bit(weeks);
      alike = weeks;
      for (const Time& time : times) {
        if ((time.days & day) != 0) alike &= (time.weeks & week) != 0 ? time.weeks : ~time.weeks;
      }
      if (const Cost over = date_excess(rule, times, week, day); over > 0)
        excess += over * std::popcount(alike);
    }
  }
  return excess;
}

Cost penalty_for(const Instance& instance, const Distribution& rule, Cost excess) {
  const bool is_weekly_mean = judges_whole_set(rule.kind) && rule.kind != Kind::MaxDays;
  return rule.penalty * excess / (is_weekly_mean ? instance.weeks : 1);
}

}  // namespace aula::model::itc2019
