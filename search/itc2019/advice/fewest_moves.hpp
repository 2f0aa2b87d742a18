#pragma once

#include <functional>
#include <optional>

#include "model/itc2019/instance.hpp"

namespace aula::search::itc2019 {

struct FewestMoves {
  /// A time and room for each class that break no hard rule. Students play no part.
  std::optional<std::vector<model::itc2019::Choice>> choices;
  bool is_infeasible = false;
  int bound = 0;  ///< On the classes that lose the place which they have in `old`.
};

/// `old` is by class; kNone for a time means that the class has no place to keep.
FewestMoves fewest_moves(const TermProblem& instance,
                         const std::vector<model::itc2019::Choice>& old,
                         const std::function<bool()>& deadline);

}  // namespace aula::search::itc2019
