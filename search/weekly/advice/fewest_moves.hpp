#pragma once

#include <optional>

#include "search/weekly/advice/hard_model.hpp"

namespace aula::search::advice {

/// For each old meeting, a literal that is true when its course no longer has a lecture at just
/// that time and in that room. Needs room variables and Symmetry::None.
cp::Lits post_moves(encoding::Encoding& encoding, const model::Schedule& old);

struct FewestMoves {
  std::optional<model::Schedule> schedule;
  bool is_infeasible = false;
  int moves = 0;  ///< Of post_moves()'s literals, so lectures that are gone count too.
  int bound = 0;
  /// By old meeting: false if it stays in every timetable with so few moves.
  std::vector<bool> may_move;
};

/// By cores over the moves. Costs play no part.
FewestMoves fewest_moves(const Problem& problem, const model::Schedule& old,
                         const Deadline& deadline);

}  // namespace aula::search::advice
