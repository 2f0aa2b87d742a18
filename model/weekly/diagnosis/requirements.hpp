#pragma once

// A problem's hard rules as its author stated them, one by one, so that some can be left out.

#include <string>
#include <vector>

#include "model/weekly/instance.hpp"

namespace aula::model {

struct Requirement {
  /// From the easiest to give up to the hardest.
  enum class Kind { Pin, Closure, Rule, Room, Membership, Held };
  /// All the closures, or all the memberships, of one owner.
  using Basis = std::pair<Kind, std::string>;

  Kind kind;
  std::string text;    ///< Such as "teacher T is unavailable on Mon".
  std::string remedy;  ///< Giving it up, in words.
  int line = 0;
  std::vector<int> courses{};  ///< Those that it names, by their position in the problem.
  /// The group or teacher that it is about, such as "teacher T", or "the calendar"; else empty.
  std::string owner{};
  /// A rule can get harder when other requirements go: NoGaps when a course leaves the group,
  /// MaxGaps when a closed slot opens. It then rests on these, and holds them in force.
  std::vector<Basis> rests_on{};
  /// Whether it is a rule that rests on others or that leaving a lecture out can break.
  bool holds_others = false;
};

/// The same list, in the same order, on every call.
std::vector<Requirement> requirements(const Problem& problem);

struct Relaxation {
  Problem problem;        ///< As without_costs() leaves it.
  std::vector<int> held;  ///< The courses that must be held. The others may be, in part or whole.
};

/// What is left when only the flagged requirements are kept, and what the kept rules rest on. So
/// keeping fewer never makes it harder. Those `given_up`, by position, go whatever rests on them.
Relaxation keeping(const Problem& problem, const std::vector<bool>& kept,
                   const std::vector<int>& given_up = {});

/// The problem without its prices and soft rules, unless a required MaxCost depends on them.
Problem without_costs(Problem problem);

}  // namespace aula::model
