#include "model/changes.hpp"

#include <algorithm>
#include <set>
#include <tuple>

namespace aula::model {
namespace {

/// Takes each pair that `alike` accepts out of the two lists, and returns them.
template <typename Alike>
std::vector<Changes::Move> pair_off(Timetable& old, Timetable& now, Alike alike) {
  std::vector<Changes::Move> pairs;
  std::erase_if(old, [&](const Placement& before) {
    const auto after =
        std::ranges::find_if(now, [&](const Placement& item) { return alike(before, item); });
    if (after == now.end()) return false;
    pairs.push_back({before, *after});
    now.erase(after);
    return true;
  });
  return pairs;
}

}  // namespace

std::map<std::string, Timetable> placements_by_course(const Timetable& timetable) {
  std::map<std::string, Timetable> held;
  for (const Placement& lecture : timetable) held[lecture.course].push_back(lecture);
  return held;
}

bool is_same_weeks(const std::string& a, const std::string& b) {
  const std::size_t shorter = std::min(a.size(), b.size());
  if (shorter == 0 || a.size() == b.size()) return a == b;
  // The term has another length, and odd weeks are still odd weeks.
  const std::string& longer = a.size() > b.size() ? a : b;
  const std::string_view rest = std::string_view(longer).substr(shorter);
  const bool alternates = std::ranges::adjacent_find(longer) == longer.end();
  return a.compare(0, shorter, b, 0, shorter) == 0 &&
         (alternates || rest.find('1') == std::string_view::npos);
}

bool is_same_place(const Placement& a, const Placement& b) {
  const auto rooms_of = [](const Placement& lecture) {
    std::multiset<std::string_view> rooms(lecture.more_rooms.begin(), lecture.more_rooms.end());
    rooms.insert(lecture.room);
    return rooms;
  };
  return std::tie(a.day, a.start, a.length, a.days, a.teacher) ==
             std::tie(b.day, b.start, b.length, b.days, b.teacher) &&
         is_same_weeks(a.weeks, b.weeks) && rooms_of(a) == rooms_of(b);
}

Changes changes(const Timetable& old, const Timetable& now) {
  std::map<std::string, Timetable> before = placements_by_course(old);
  Changes found;
  for (auto& [course, held] : placements_by_course(now)) {
    Timetable& left = before[course];
    Timetable& after = held;
    const auto move_if = [&](auto alike) {
      for (Changes::Move& move : pair_off(left, after, alike))
        found.moved.push_back(std::move(move));
    };
    pair_off(left, after, is_same_place);
    move_if([](const Placement& a, const Placement& b) {
      return a.length == b.length && a.index == b.index;
    });
    move_if([](const Placement& a, const Placement& b) { return a.length == b.length; });
    move_if([](const Placement&, const Placement&) { return true; });
    found.added.insert(found.added.end(), after.begin(), after.end());
  }
  for (const auto& [course, left] : before)
    found.removed.insert(found.removed.end(), left.begin(), left.end());
  return found;
}

}  // namespace aula::model
