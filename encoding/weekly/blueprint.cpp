#include "encoding/weekly/blueprint.hpp"

#include <algorithm>
#include <set>

#include "model/weekly/parts.hpp"

namespace aula::encoding {
namespace {

// Pools only prune; seating or room variables have the last word. So their number can be capped.
constexpr std::size_t kMostPools = 64;

/// The room sets that this instance's lectures use, the most used first.
std::vector<int> used_room_sets(const model::Instance& instance) {
  std::vector<int> slots(instance.room_sets.size());
  for (const model::Course& course : instance.courses) {
    if (course.part.room_set != model::kNone) slots[course.part.room_set] += course.slots;
    for (const model::Need& need : course.lectures) {
      if (need.room_set != model::kNone) slots[need.room_set] += need.length;
    }
  }
  std::vector<int> used;
  for (int set = 0; set < std::ssize(slots); ++set) {
    if (slots[set] > 0 && !instance.room_sets[set].empty()) used.push_back(set);
  }
  const auto pressure = [&](int set) {
    return static_cast<double>(slots[set]) / static_cast<double>(instance.room_sets[set].size());
  };
  std::stable_sort(used.begin(), used.end(),
                   [&](int a, int b) { return pressure(a) > pressure(b); });
  return used;
}

}  // namespace

Pool::Pool(const model::Instance& instance, std::vector<int> pooled_rooms)
    : rooms(std::move(pooled_rooms)) {
  std::vector<bool> inside(instance.rooms.size());
  for (const int room : rooms) inside[room] = true;
  for (const std::vector<int>& set : instance.room_sets) {
    confines.push_back(std::all_of(set.begin(), set.end(), [&](int room) { return inside[room]; }));
  }
}

Blueprint::Blueprint(const model::Instance& source)
    : instance(source), links(source), rooms_matter(model::rooms_matter(source)) {
  const std::vector<int> used = used_room_sets(instance);
  model::DisjointSets overlapping(instance.room_count());
  std::vector<bool> wanted(instance.rooms.size());
  for (const int set : used) {
    overlapping.unite(instance.room_sets[set]);
    wanted[instance.room_sets[set].front()] = true;
  }
  std::set<std::vector<int>> seen;
  const auto add = [&](std::vector<int> rooms) {
    std::sort(rooms.begin(), rooms.end());
    if (seen.insert(rooms).second) pools.emplace_back(instance, std::move(rooms));
  };
  for (const std::vector<int>& rooms : overlapping.sets(instance.room_count())) {
    if (std::any_of(rooms.begin(), rooms.end(), [&](int room) { return wanted[room]; })) add(rooms);
  }
  for (std::size_t rank = 0; rank < std::min(used.size(), kMostPools); ++rank) {
    add(instance.room_sets[used[rank]]);
  }
}

}  // namespace aula::encoding
