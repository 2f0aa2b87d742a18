#pragma once

// Setting an old timetable beside an edited problem, or beside a new timetable.

#include <string>
#include <vector>

#include "aula/timetable.hpp"

namespace aula::model {

struct Changes {
  struct Move {
    Placement from;
    Placement to;
  };

  std::vector<Move> moved;
  Timetable added;
  Timetable removed;
};

/// A course's lectures are told apart by their places, not by their indices.
Changes changes(const Timetable& old, const Timetable& now);

/// The problem with the lectures of the named courses, teachers or groups pinned to their places in
/// `old`. A name is an id, or "course:ID", "teacher:ID" or "group:ID". A course that chose its
/// parts lists them from then on. Throws Error.
Problem with_pins(Problem problem, const Timetable& old, const std::vector<std::string>& names);

/// Gives each lecture the index that it has in this problem, which with_pins() may have changed.
Timetable indexed_for(const Problem& problem, Timetable timetable);

}  // namespace aula::model
