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
};

/// Checks every rule and adds up the cost. Throws Error if the problem itself is faulty.
Evaluation evaluate(const Problem& problem, const Timetable& timetable);

}  // namespace aula
