#pragma once

// What an instance looks like before it is solved: its loads, and what holds it together.

#include <string>
#include <vector>

#include "model/weekly/instance.hpp"

namespace aula::model {

struct Load {
  std::string id;
  int needed = 0;     ///< Slots; for a course with splits, those of its longest.
  int available = 0;  ///< Slots in which any of its lectures could be held.
};

/// A teacher or course without which its component of the teachers' graph would fall apart.
struct Tie {
  SubjectKind kind;
  std::string id;
  std::vector<int> pieces;  ///< Their numbers of courses, largest first.
};

struct Inspection {
  /// Each from the most loaded down. The room type "" stands for all rooms and lectures together.
  std::vector<Load> room_types;
  std::vector<Load> teachers;
  std::vector<Load> groups;  ///< By their busiest track of mandatory courses.
  std::vector<std::vector<int>> independent_parts;
  std::vector<std::vector<int>> components;  ///< When rooms are ignored.
  std::vector<Tie> ties;                     ///< Those that cut off the most courses first.
};

/// The slots that are open to at least one of the courses.
Week open_slots(const Instance& instance, const std::vector<int>& courses);

Inspection inspect(const Instance& instance);

}  // namespace aula::model
