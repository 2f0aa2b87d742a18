#pragma once

#include "aula/solve.hpp"

namespace aula::library {

struct Repair {
  /// Its status and bound speak only of the timetables that move no more lectures than it does.
  Result result;
  int spare_moves = 0;  ///< How many fewer moves are not ruled out.
  double seconds_for_moves = 0;
};

/// The timetable of a weekly problem that moves the fewest of the old lectures, and then costs
/// least.
Repair repair(const Problem& problem, const Timetable& old, Options options);

}  // namespace aula::library
