#pragma once

// Solving as a timetabler needs it: with lectures pinned, from an old timetable, and with the
// reason, or the most that fits, when there is no timetable.

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "aula/changes.hpp"
#include "aula/solve.hpp"

namespace aula {

/// Why a problem has no timetable.
struct Diagnosis {
  /// Something that the problem states, and where.
  struct Reason {
    std::string text{};    ///< Such as "teacher T is unavailable on Mon".
    std::string remedy{};  ///< What to change, in words.
    std::string file{};
    int line = 0;
  };

  /// Each proves it on its own, by counting. If there are any, nothing else is looked for.
  std::vector<Reason> overloads{};
  /// These cannot all hold. Empty if time ran out before any were singled out.
  std::vector<Reason> conflict{};
  bool is_minimal = false;  ///< Whether the others can hold without any one of them.
  std::vector<Reason> remedy{};
  /// Whether giving `remedy` up is shown to leave a timetable, and no shorter list would. Otherwise
  /// it only ends this conflict.
  bool remedy_suffices = false;
};

struct PartialTimetable {
  Timetable placed{};
  /// By course, index and length; a course that chooses its parts is one entry.
  Timetable left_out{};
  bool is_largest = false;  ///< Whether it is proven that no more will fit.
  Cost cost = 0;
};

struct Repair {
  Changes changes{};
  /// The old lectures that lose their place, less those that the problem no longer has. A part
  /// that goes when its course is split another way counts.
  int moves = 0;
  int moves_bound = 0;  ///< No timetable needs fewer.
  double seconds = 0;   ///< When that was settled.
};

struct Outcome {
  Result result{};  ///< Its status and bound speak of all timetables, unless pins leave none.
  /// Holds among the timetables that keep the pins, and move no more lectures.
  std::optional<Cost> restricted_bound{};
  std::optional<Diagnosis> diagnosis{};
  std::optional<PartialTimetable> partial{};
  std::optional<Repair> repair{};
};

struct PlanOptions {
  /// Courses, teachers or groups whose lectures keep the times and rooms that they have in the old
  /// timetable, or in Options::start. Each is an id, or "course:ID", "teacher:ID" or "group:ID".
  std::vector<std::string> pins{};
  /// For plan(): if not everything fits, place as much as will, by priority.
  bool partial = false;
  /// As Options::on_improvement, but also told of partial timetables and restricted bounds.
  std::function<void(const Outcome&)> on_progress{};
};

/// As solve(), and says why if there is no timetable. The time limit covers it all.
Outcome plan(const Problem& problem, const Options& options = {}, const PlanOptions& extras = {});

/// The timetable that moves the fewest lectures of `old`, and then costs least. `old` may be a
/// timetable of an earlier version of the problem.
Outcome repair(const Problem& problem, const Timetable& old, const Options& options = {},
               const PlanOptions& extras = {});

/// As write_timetable(); a partial timetable is marked so.
void write_outcome(const Problem& problem, const Outcome& outcome,
                   const std::filesystem::path& path);

}  // namespace aula
