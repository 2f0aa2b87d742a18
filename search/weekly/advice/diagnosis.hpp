#pragma once

// Why a problem has no timetable. A core over "this course is held" narrows a faculty to a few
// courses at once; requirements are then dropped, by halves, for as long as the rest stay
// infeasible. A smallest remedy must hit every such conflict, so conflicts are gathered until the
// smallest set that hits them all leaves a problem with a timetable.

#include "model/weekly/diagnosis/overloads.hpp"
#include "model/weekly/diagnosis/requirements.hpp"
#include "search/weekly/advice/hard_model.hpp"

namespace aula::search::advice {

struct Diagnosis {
  /// If there are any, nothing else is looked for.
  std::vector<model::Overload> overloads;
  /// These cannot all hold. Empty if time ran out before any were singled out.
  std::vector<model::Requirement> conflict;
  bool is_minimal = false;  ///< Whether the others can hold without any one of them.
  std::vector<model::Requirement> remedy;
  /// Whether the remedy is shown to leave a timetable, and no shorter one would. Otherwise it only
  /// ends this conflict.
  bool remedy_suffices = false;
};

/// For a weekly problem that is known to be infeasible.
Diagnosis diagnose(const Problem& problem, const Deadline& deadline);

}  // namespace aula::search::advice
