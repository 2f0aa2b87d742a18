#pragma once

// A problem's hard rules as its author stated them, one by one, so that some can be left out.

#include <string>
#include <vector>

#include "model/weekly/instance.hpp"

namespace aula::model {

struct Requirement {
  /// From the easiest to give up to the hardest.
  enum class Kind { Pin, Closure, Rule, Room, Membership, Held };

  Kind kind;
  std::string text;    ///< Such as "teacher T is unavailable on Mon".
  std::string remedy;  ///< Giving it up, in words.
  int line = 0;
  int course = kNone;  ///< Set for Held.
};

/// The same list, in the same order, on every call.
std::vector<Requirement> requirements(const Problem& problem);

struct Relaxation {
  Problem problem;        ///< Without any costs.
  std::vector<int> held;  ///< The courses that must be held. The others may be, in part or whole.
};

/// What is left when only the flagged requirements are kept. Keeping fewer never makes it harder:
/// a rule that lectures can only meet together, such as NoGaps, keeps all of its subject's courses
/// at hand.
Relaxation keeping(const Problem& problem, const std::vector<bool>& kept);

/// The problem without its prices and soft rules.
Problem without_costs(Problem problem);

}  // namespace aula::model
