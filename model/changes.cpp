#include "model/changes.hpp"

#include <algorithm>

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

bool is_same_place(const Placement& a, const Placement& b) {
  if (a.day != b.day || a.start != b.start) return false;
  Placement renamed = a;
  renamed.index = b.index;
  renamed.students = b.students;
  return renamed == b;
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
