#pragma once

// A move is an old place, a time and its rooms, at which its course no longer has a lecture. Once
// the fewest are known, the portfolio lowers the cost, with the lectures outside every core held in
// place.

#include <optional>

#include "model/weekly/pins.hpp"
#include "search/weekly/advice/hard_model.hpp"

namespace aula::search::advice {

struct OldPlaces {
  Timetable lectures;
  std::vector<model::Quota> quotas{};
  /// Further lectures that must have these times, and these rooms unless empty.
  Timetable newcomers{};
  /// Posts a user's own constraints, and returns their costs.
  std::function<cp::Objective(encoding::Encoding&)> extension{};
};

struct FewestMoves {
  std::optional<Timetable> timetable;
  bool is_infeasible = false;
  int moves = 0;  ///< Lectures that the problem no longer has count too.
  int bound = 0;
  Cost extension_cost = 0;
  /// By old lecture: false if it stays in every timetable with so few moves.
  std::vector<bool> may_move;
};

/// By cores over the moves. Costs play no part.
FewestMoves fewest_moves(const Problem& problem, const OldPlaces& old, const Deadline& deadline);

/// Posts all that `old` asks for, and allows no more moves than were found. Needs room variables
/// and Symmetry::None. Returns the extension's costs.
cp::Objective post_limit(encoding::Encoding& encoding, const OldPlaces& old,
                         const FewestMoves& found);

}  // namespace aula::search::advice
