#include "encoding/itc2019/moments.hpp"

#include <algorithm>
#include <numeric>
#include <set>

namespace aula::encoding::itc2019 {
namespace {

using model::itc2019::Time;

/// `meeting` holds the times of one date, by start. A set is largest just before one of it ends.
void sweep_date(std::span<const Time> times, const std::vector<int>& meeting,
                std::set<std::vector<int>>& moments) {
  std::vector<int> under_way;
  for (auto next = meeting.begin(); next != meeting.end();) {
    under_way.insert(std::ranges::upper_bound(under_way, *next), *next);
    ++next;
    const auto is_over = [&](int at) {
      return next == meeting.end() || times[at].end <= times[*next].start;
    };
    if (std::ranges::none_of(under_way, is_over)) continue;
    moments.insert(under_way);
    std::erase_if(under_way, is_over);
  }
}

}  // namespace

std::vector<std::vector<int>> moments_of(std::span<const Time> times) {
  std::vector<int> by_start(times.size());
  std::iota(by_start.begin(), by_start.end(), 0);
  std::ranges::stable_sort(by_start, {}, [&](int at) { return times[at].start; });
  Time any;
  for (const Time& time : times) {
    any.days |= time.days;
    any.weeks |= time.weeks;
  }
  std::set<std::vector<int>> moments;
  for (std::uint64_t weeks = any.weeks; weeks != 0; weeks &= weeks - 1) {
    const std::uint64_t week = weeks & ~(weeks - 1);
    // A week says nothing new if all that meets in it also meets in one that is still to come.
    std::uint64_t with_all = weeks & ~week;
    for (const Time& time : times) with_all &= (time.weeks & week) != 0 ? time.weeks : any.weeks;
    for (std::uint32_t days = with_all == 0 ? any.days : 0; days != 0; days &= days - 1) {
      const Time date{.weeks = week, .days = days & ~(days - 1)};
      std::vector<int> meeting = by_start;
      std::erase_if(meeting, [&](int at) { return !share_date(times[at], date); });
      sweep_date(times, meeting, moments);
    }
  }
  return {moments.begin(), moments.end()};
}

}  // namespace aula::encoding::itc2019
