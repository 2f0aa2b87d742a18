#pragma once

// Splitting an instance into parts that can be solved on their own.

#include <vector>

#include "model/weekly/instance.hpp"

namespace aula::model {

class DisjointSets {
 public:
  explicit DisjointSets(int size);
  int find(int element);
  void unite(int a, int b);
  void unite(const std::vector<int>& elements);
  /// The sets that the first `count` elements fall into, in order of their smallest element.
  std::vector<std::vector<int>> sets(int count);

 private:
  std::vector<int> parent_;
};

enum class Rooms { Shared, Ignored };

/// The sets of courses that share no teacher, group or rule and, unless rooms are ignored, no
/// suitable room. Courses without lectures join the first set. There is always at least one set.
std::vector<std::vector<int>> components(const Instance& instance, Rooms rooms);

/// Some courses of an instance with their subjects and rules, and the rooms that they may use.
struct Part {
  Instance instance;
  std::vector<int> courses;  ///< Their indices in the whole instance.
  std::vector<int> rooms{};  ///< Likewise, ascending; may be left empty if it has them all.

  [[nodiscard]] Schedule to_whole(Schedule schedule) const;
  [[nodiscard]] Schedule from_whole(const Schedule& schedule) const;
};

/// One part for each set. Subjects without lectures go to the first, so costs add up exactly.
/// A sole part keeps every room.
std::vector<Part> split(const Instance& instance, const std::vector<std::vector<int>>& components);

/// What goes with a set of courses, as ascending indices in the whole instance.
struct Share {
  std::vector<int> subjects;
  std::vector<int> cliques;
  std::vector<int> rules;
};

/// The two halves of split(), for making the parts one at a time.
std::vector<Share> shares(const Instance& instance,
                          const std::vector<std::vector<int>>& components);
Part make_part(const Instance& instance, const std::vector<int>& courses, const Share& share);

}  // namespace aula::model
