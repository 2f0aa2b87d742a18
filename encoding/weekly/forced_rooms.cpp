#include "encoding/weekly/forced_rooms.hpp"

#include <algorithm>
#include <set>

#include "model/weekly/rules/sets.hpp"

namespace aula::encoding {
namespace {

/// Lectures that are sure to be held, and have no room in common, take a room each.
int fewest_rooms(const Blueprint& blueprint, const model::Subject& subject) {
  const model::Instance& instance = blueprint.instance;
  std::vector<int> sets;
  for (const int index : subject.courses) {
    const model::Course& course = instance.courses[index];
    if (course.choice != model::kNone) continue;
    for (const model::Need& need : course.lectures) {
      if (blueprint.takes_real_room(need)) sets.push_back(need.room_set);
    }
  }
  sort_unique(sets);
  if (sets.size() < 2) return static_cast<int>(sets.size());
  std::ranges::stable_sort(sets, {}, [&](int set) { return instance.room_sets[set].size(); });
  std::set<int> claimed;
  int apart = 0;
  for (const int set : sets) {
    const std::vector<int>& rooms = instance.room_sets[set];
    if (std::ranges::any_of(rooms, [&](int room) { return claimed.contains(room); })) continue;
    claimed.insert(rooms.begin(), rooms.end());
    ++apart;
  }
  return apart;
}

}  // namespace

int forced_room_excess(const Blueprint& blueprint, const model::Rule& rule) {
  const std::optional<int> limit = model::room_limit(rule);
  if (!limit) return 0;
  return std::max(0, fewest_rooms(blueprint, blueprint.instance.subjects[rule.subject]) - *limit);
}

}  // namespace aula::encoding
