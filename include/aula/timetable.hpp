#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "aula/problem.hpp"

namespace aula {

/// When and where one lecture is held.
struct Placement {
  std::string course{};
  std::optional<int> index{};  ///< Its place among the course's `lectures`; else absent.
  int day = 0;
  int start = 0;
  int length = 1;
  std::string room{};  ///< Empty for a lecture that takes none.

  // ITC 2019 only, where `course` is the id of a class, and `day` and `length` follow from these.
  std::string days{};  ///< One '0' or '1' for each day.
  /// The same for each week. A weekly problem's lecture has it too, unless it is held every week.
  std::string weeks{};
  std::vector<std::string> students{};

  /// If `room` is virtual, the real rooms that the lecture takes: one of each set, in order. For a
  /// lecture that takes several rooms, those after the first.
  std::vector<std::string> more_rooms{};
  std::string teacher{};  ///< The one picked, if the lecture has a choice of teachers.

  friend bool operator==(const Placement&, const Placement&) = default;
};

using Timetable = std::vector<Placement>;

/// A broken hard rule.
struct Violation {
  std::string rule{};
  std::string message{};
  Timetable lectures{};
};

struct Evaluation {
  bool valid = false;
  Cost cost = 0;
  std::map<std::string, Cost> components{};  ///< "time", "room", "block" and the rules' names.
  std::vector<Violation> violations{};
  /// ITC 2019 only: "time", "room", "distribution" and "student" before their weights.
  std::map<std::string, Cost> unweighted{};
};

/// Checks every rule and adds up the cost. Throws Error if the problem itself is faulty.
Evaluation evaluate(const Problem& problem, const Timetable& timetable);

}  // namespace aula
