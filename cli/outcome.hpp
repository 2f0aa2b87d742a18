#pragma once

// What `solve` and `repair` have to say at the end, as text and as JSON.

#include "aula/solve.hpp"
#include "cli/json.hpp"
#include "model/weekly/changes.hpp"
#include "search/weekly/advice/diagnosis.hpp"

namespace aula::cli {

struct Outcome {
  struct Partial {
    Timetable placed;
    Timetable left_out;
    bool is_largest = false;
    Cost cost = 0;
  };
  struct Repair {
    model::Changes changes;
    int moves_bound = 0;
    double seconds = 0;
  };

  Result result;
  /// Holds among the timetables that keep the pins, and move no more lectures.
  std::optional<Cost> restricted_bound{};
  std::optional<search::advice::Diagnosis> diagnosis{};
  std::optional<Partial> partial{};
  std::optional<Repair> repair{};
};

/// With the timetable, unless it was saved.
void print_outcome(const Problem& problem, const Outcome& outcome, const std::string& saved_to);
Json json_of(const Problem& problem, const Outcome& outcome);

}  // namespace aula::cli
