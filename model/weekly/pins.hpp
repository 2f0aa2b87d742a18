#pragma once

// Setting an old timetable beside an edited problem. A pin promises the old times and rooms of a
// course, but not which of its lectures has which: they may have been added to or reordered.

#include <map>
#include <string>
#include <vector>

#include "aula/timetable.hpp"
#include "model/weekly/instance.hpp"

namespace aula::model {

/// Of these lectures of the old timetable, by position, at least `kept` keep their places.
struct Quota {
  std::vector<int> lectures;
  int kept = 0;
};

struct Pins {
  /// What the pins ask for: a quota for each length of each course.
  std::vector<Quota> quotas;
  /// The problem with each old place given to one lecture that fits it. A course that chose its
  /// parts lists them.
  Problem problem;
  /// Whether giving the places to other lectures would make no difference.
  bool is_only_reading = true;
  /// False if the old places include choices of weeks, teachers or further rooms, which it leaves
  /// open.
  bool is_whole_reading = true;
};

/// The courses of the instance that each course of its problem has become.
std::map<std::string, std::vector<int>> courses_by_id(const Instance& instance);
/// Whether those of their lectures that have one length could change places unnoticed.
bool has_alike_lectures(const Instance& instance, const std::vector<int>& courses);

/// A name is an id, or "course:ID", "teacher:ID" or "group:ID". Throws Error.
Pins pin(const Problem& problem, const Timetable& old, const std::vector<std::string>& names);

/// Gives each lecture the index that it has in this problem, which pin() may have changed.
Timetable indexed_for(const Problem& problem, Timetable timetable);

/// How many lectures of `old` no timetable of the problem has a successor for.
int dropped_lectures(const Problem& problem, const Timetable& old);

}  // namespace aula::model
