#pragma once

#include "aula/timetable.hpp"
#include "search/weekly/advice/hard_model.hpp"

namespace aula::search::advice {

struct Partial {
  /// The problem without what is left out, and without the required weekly minimums, such as
  /// MinDays, that depend on it.
  Problem rest;
  Timetable placed;  ///< A valid timetable of `rest`.
  Timetable
      left_out;  ///< By course, index and length; a course that chooses its parts is one entry.
  bool is_largest = true;  ///< Whether it is proven that no more can be placed.

  /// Gives the lectures of a timetable of `rest` the indices that they have in the whole problem.
  [[nodiscard]] Timetable in_whole(Timetable timetable) const;
};

/// Places as many slots as it can of the highest priority, then of the next, and so on. Costs play
/// no part.
Partial place_most(const Problem& problem, const Deadline& deadline);

}  // namespace aula::search::advice
