#pragma once

// Proofs of infeasibility by counting. They are the commonest, and the hardest for clause learning.

#include <set>
#include <string>
#include <vector>

#include "model/weekly/instance.hpp"

namespace aula::model {

struct Overload {
  std::string text;    ///< Such as "teacher T has 14 slots to teach and 12 available".
  std::string remedy;  ///< The least that would cure it.
  int line = 0;
};

/// Each shows on its own that the problem, which `instance` was resolved from, has no timetable.
std::vector<Overload> overloads(const Problem& problem, const Instance& instance);
/// Those among them that count the slots of some rooms, for all courses but these.
std::vector<Overload> room_overloads(const Problem& problem, const Instance& instance,
                                     const std::set<int>& left_out);

}  // namespace aula::model
