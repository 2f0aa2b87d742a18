#pragma once

#include <string>
#include <vector>

#include "aula/timetable.hpp"

namespace aula {

struct Changes {
  struct Move {
    Placement from{};
    Placement to{};
  };

  std::vector<Move> moved{};
  Timetable added{};
  Timetable removed{};
};

/// Whose changes to list. With no ids, everybody's.
struct DiffOptions {
  std::vector<std::string> groups{};
  std::vector<std::string> teachers{};
  std::vector<std::string> rooms{};
};

/// A course's lectures are told apart by their places, not by their indices. Throws Error for an
/// unknown id.
Changes diff(const Problem& problem, const Timetable& old, const Timetable& now,
             const DiffOptions& options = {});

}  // namespace aula
