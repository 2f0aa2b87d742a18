#pragma once

// Where a MinBreak can lie. A day has its break if the slots that one such place touches are free.

#include <map>
#include <vector>

#include "model/weekly/bells.hpp"
#include "model/weekly/rules/rule.hpp"

namespace aula::model {

/// The slots that share some time with these minutes of the day.
DayMask slots_touching(const Bells& bells, int from, int to);

struct BreakPlaces {
  /// The distribution's slots and hours must be sound.
  BreakPlaces(const Problem& problem, const Distribution& distribution, Amount length);

  /// By day: for the first slot of each place, how many it touches. Empty if the day is not judged,
  /// or if a pause between two slots will do.
  std::vector<std::map<int, int>> days;
  Break excused;
  bool always_fits = true;  ///< Whether each day that has a window has a place.
};

}  // namespace aula::model
