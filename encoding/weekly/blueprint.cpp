#include "encoding/weekly/blueprint.hpp"

#include <map>
#include <set>
#include <tuple>

#include "model/weekly/parts/parts.hpp"
#include "model/weekly/rules/rules.hpp"

namespace aula::encoding {
namespace {

// Pools only prune; seating or room variables have the last word. So their number can be capped.
constexpr std::size_t kMostPools = 64;

/// Fills in `courses_of_set`, and returns the sets that confine lectures, the fullest first.
std::vector<int> find_used_sets(Blueprint& blueprint) {
  const model::Instance& instance = blueprint.instance;
  std::vector<int> slots(instance.room_sets.size());
  for (int index = 0; index < instance.course_count(); ++index) {
    const auto add = [&](const model::Need& need, int length) {
      if (length == 0 || !blueprint.takes_real_room(need)) return;
      slots[need.room_set] += length;
      std::vector<int>& courses = blueprint.courses_of_set[need.room_set];
      if (courses.empty() || courses.back() != index) courses.push_back(index);
    };
    const model::Course& course = instance.courses[index];
    add(course.part, course.slots);
    for (const model::Need& need : course.lectures) add(need, need.length);
  }
  std::vector<int> used;
  for (int set = 0; set < std::ssize(slots); ++set) {
    if (slots[set] > 0 && !instance.room_sets[set].empty()) used.push_back(set);
  }
  const auto pressure = [&](int set) {
    return static_cast<double>(slots[set]) / static_cast<double>(instance.room_sets[set].size());
  };
  std::ranges::stable_sort(used, std::greater(), pressure);
  return used;
}

/// One pool for each family of overlapping room sets, then one for each of the fullest sets.
void find_pools(Blueprint& blueprint) {
  const model::Instance& instance = blueprint.instance;
  const std::vector<int> used = find_used_sets(blueprint);
  model::DisjointSets overlapping(instance.room_count());
  for (const int set : used) overlapping.unite(instance.room_sets[set]);
  std::vector<std::vector<int>> sets_of_root(instance.rooms.size());
  for (const int set : used)
    sets_of_root[overlapping.find(instance.room_sets[set].front())].push_back(set);
  std::set<std::vector<int>> seen;
  for (const std::vector<int>& rooms : overlapping.sets(instance.room_count())) {
    std::vector<int>& sets = sets_of_root[overlapping.find(rooms.front())];
    if (sets.empty()) continue;
    std::ranges::sort(sets);
    seen.insert(rooms);
    blueprint.pools.push_back({rooms, sets, united(sets, blueprint.courses_of_set)});
  }
  for (std::size_t rank = 0; rank < std::min(used.size(), kMostPools); ++rank) {
    std::vector<int> rooms = instance.room_sets[used[rank]];
    std::ranges::sort(rooms);
    if (seen.insert(rooms).second) blueprint.pools.push_back(blueprint.pool_of(std::move(rooms)));
  }
}

/// For each subject, the first with an equal key.
template <typename Key>
std::vector<int> first_equal_subjects(const model::Instance& instance, Key key_of) {
  std::map<decltype(key_of(instance.subjects.front())), int> seen;
  std::vector<int> firsts;
  firsts.reserve(instance.subjects.size());
  for (const model::Subject& subject : instance.subjects)
    firsts.push_back(seen.try_emplace(key_of(subject), firsts.size()).first->second);
  return firsts;
}

/// For each rule, the first that says the same of the same lectures; kNone if it needs no posting.
std::vector<int> first_equal_rules(const Blueprint& blueprint) {
  const model::Instance& instance = blueprint.instance;
  const std::vector<int> judged_as = first_equal_subjects(
      instance, [](const model::Subject& of) { return std::tuple<const model::Party&>(of); });
  std::vector<std::vector<int>> rules_judged_as(instance.subjects.size());
  for (int at = 0; at < std::ssize(instance.rules); ++at) {
    const model::Rule& rule = instance.rules[at];
    if (!has(rule, model::kFolded) && (rule.required || rule.penalty > 0))
      rules_judged_as[judged_as[rule.subject]].push_back(at);
  }
  std::vector<int> firsts(instance.rules.size(), model::kNone);
  // A subject at a time, as one table of millions of rules would be the largest thing in memory.
  for (const std::vector<int>& rules : rules_judged_as) {
    std::map<std::pair<model::Demand, bool>, int> seen;
    for (const int at : rules)
      firsts[at] =
          seen.try_emplace({instance.rules[at], instance.rules[at].required}, at).first->second;
  }
  return firsts;
}

void merge_rules(Blueprint& blueprint) {
  const model::Instance& instance = blueprint.instance;
  const std::vector<int> firsts = first_equal_rules(blueprint);
  std::map<int, model::Rule*> sums;
  for (int at = 0; at < std::ssize(firsts); ++at) {
    if (firsts[at] == model::kNone || firsts[at] == at) continue;
    model::Rule*& sum = sums[firsts[at]];
    if (sum == nullptr) {
      blueprint.summed_rules.push_back(std::make_unique<model::Rule>(instance.rules[firsts[at]]));
      sum = blueprint.summed_rules.back().get();
    }
    sum->penalty += instance.rules[at].penalty;
  }
  for (int at = 0; at < std::ssize(firsts); ++at) {
    if (firsts[at] != at) continue;
    const model::Rule& rule = sums.contains(at) ? *sums[at] : instance.rules[at];
    const int position = static_cast<int>(blueprint.rules.size());
    blueprint.rules.push_back(&rule);
    const model::Subject& subject = instance.subjects[rule.subject];
    const bool is_list = subject.kind > model::SubjectKind::Course;
    const bool ties = rule.required && has(rule, model::kTies);
    for (const int course : subject.courses) {
      blueprint.rules_of_course[course].push_back(position);
      if (is_list) blueprint.lists_of_course[course].push_back(rule.subject);
      if (ties) blueprint.ties_of_course[course].push_back(rule.subject);
    }
  }
}

}  // namespace

std::vector<int> united(const std::vector<int>& keys, const std::vector<std::vector<int>>& lists) {
  std::vector<int> values;
  for (const int key : keys) values.insert(values.end(), lists[key].begin(), lists[key].end());
  sort_unique(values);
  return values;
}

Blueprint::Blueprint(const model::Instance& source)
    : instance(source),
      links(source),
      rooms_matter(model::rooms_matter(source)),
      first_alike(first_equal_subjects(
          source, [](const model::Subject& of) { return std::tie(of.courses, of.exclusive); })),
      rules_of_course(source.courses.size()),
      lists_of_course(source.courses.size()),
      ties_of_course(source.courses.size()),
      courses_of_set(source.room_sets.size()) {
  for (const model::Room& room : instance.rooms)
    largest_capacity = std::max(largest_capacity, room.capacity);
  for (const std::vector<int>& rooms : instance.room_sets) {
    is_real_set.push_back(
        std::ranges::none_of(rooms, [&](int room) { return instance.rooms[room].is_virtual(); }));
  }
  find_pools(*this);
  merge_rules(*this);
}

Pool Blueprint::pool_of(std::vector<int> rooms) const {
  std::vector<std::uint8_t> inside(instance.rooms.size());
  for (const int room : rooms) inside[room] = 1;
  std::vector<int> sets;
  for (int set = 0; set < std::ssize(instance.room_sets); ++set) {
    const std::vector<int>& own = instance.room_sets[set];
    if (!courses_of_set[set].empty() && own.size() <= rooms.size() &&
        std::ranges::all_of(own, [&](int room) { return inside[room] != 0; })) {
      sets.push_back(set);
    }
  }
  return {std::move(rooms), sets, united(sets, courses_of_set)};
}

}  // namespace aula::encoding
