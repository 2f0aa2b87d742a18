#pragma once

#include <algorithm>
#include <memory>
#include <vector>

#include "model/weekly/parts/links.hpp"

namespace aula::encoding {

/// A set of real rooms, and the lectures that can be nowhere else.
struct Pool {
  [[nodiscard]] bool confines(const model::Need& need) const {
    return !need.room_optional && std::ranges::binary_search(room_sets, need.room_set);
  }

  std::vector<int> rooms;
  std::vector<int> room_sets;  ///< Those inside it, ascending.
  std::vector<int> courses;    ///< Those with a lecture that it confines, ascending.
};

/// What every model of an instance needs, worked out once. The instance must outlive it.
struct Blueprint {
  explicit Blueprint(const model::Instance& source);

  /// Whether the lecture has to take a real room. Only such lectures are counted against rooms.
  [[nodiscard]] bool takes_real_room(const model::Need& need) const {
    return need.room_set != model::kNone && !need.room_optional && is_real_set[need.room_set];
  }
  /// `rooms` are real and ascending.
  [[nodiscard]] Pool pool_of(std::vector<int> rooms) const;

  const model::Instance& instance;
  model::Links links;
  std::vector<Pool> pools;
  bool rooms_matter;
  int largest_capacity = 0;

  /// By subject, the first with the same courses: the two share their literals.
  std::vector<int> first_alike;
  /// Those that are not folded into courses. Rules that say the same of the same lectures are one
  /// here, at the sum of their penalties: a school has thousands of groups, but few timetables.
  std::vector<const model::Rule*> rules;
  std::vector<std::unique_ptr<model::Rule>> summed_rules;  ///< The others are the instance's own.
  std::vector<std::vector<int>> rules_of_course;
  /// By course, the subjects of the rules that name it in a list or by a tag.
  std::vector<std::vector<int>> lists_of_course;
  /// By course, the subjects of the required rules under which it can hardly move alone.
  std::vector<std::vector<int>> ties_of_course;

  std::vector<bool> is_real_set;                 ///< By room set: whether none of it is virtual.
  std::vector<std::vector<int>> courses_of_set;  ///< Those with a lecture confined to it.
};

/// Sorts the values, and keeps one of each.
template <typename Value>
void sort_unique(std::vector<Value>& values) {
  std::sort(values.begin(), values.end());
  values.erase(std::unique(values.begin(), values.end()), values.end());
}

/// All that the keys' lists hold, ascending.
std::vector<int> united(const std::vector<int>& keys, const std::vector<std::vector<int>>& lists);

}  // namespace aula::encoding
