#pragma once

#include <optional>
#include <string>

#include "aula/timetable.hpp"
#include "cp/audit.hpp"

namespace aula::search {

/// Throws cp::Unsound unless the evaluator finds a worker's timetable valid, at any claimed cost.
inline void require_agreement(const Evaluation& verdict, std::optional<Cost> claimed) {
  if (!verdict.valid) {
    throw cp::Unsound("the search made an invalid timetable: " +
                      verdict.violations.front().message);
  }
  if (claimed && *claimed != verdict.cost) {
    throw cp::Unsound("the search priced a timetable at " + std::to_string(*claimed) +
                      " instead of " + std::to_string(verdict.cost));
  }
}

}  // namespace aula::search
