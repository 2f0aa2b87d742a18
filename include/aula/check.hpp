#pragma once

// What a problem says, in plain sentences, so that its author can see whether that was meant.

#include <string>
#include <vector>

#include "aula/problem.hpp"

namespace aula {

struct CheckReport {
  struct Statement {
    std::string text{};  ///< Such as "T1 cannot teach on Fri after 14:00".
    std::string file{};
    int line = 0;
    int lectures = 0;  ///< How many it binds; the most, where the solver chooses them.
  };

  std::vector<Statement> courses{};
  std::vector<Statement> wishes{};
  std::vector<Statement> rules{};
  std::vector<Statement> idle{};       ///< Wishes and rules that bind nothing, and why.
  std::vector<Statement> overloads{};  ///< Each proves by counting that there is no timetable.
  std::vector<Warning> warnings{};     ///< The problem's.
};

/// Solves nothing. Throws Error for a faulty problem, and for an ITC 2019 one.
CheckReport check_problem(const Problem& problem);

}  // namespace aula
