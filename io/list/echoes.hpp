#pragma once

// The columns of a list that only repeat the instance: an edit there cannot change the timetable.

#include "io/list/list_table.hpp"

namespace aula::io {

class Echoes {
 public:
  /// The problem must outlive it.
  explicit Echoes(const Problem& problem);

  /// Adds a message for each cell of the row that is not blank, and says something else than the
  /// instance does of this lecture.
  void compare(const Row& row, const Course& course, const Placement& place,
               std::vector<std::string>& disagreements) const;

 private:
  const Problem& problem_;
  Roll teachers_;
  Roll groups_;
  std::map<std::string_view, std::vector<int>> groups_of_course_;
};

/// The message for a cell that differs from what the instance has.
std::string disagreement(const Row& row, std::string_view column, const std::string& stated);
/// Throws Error if Penalties holds text of the user's own, which the next save would drop.
void check_penalties(const Row& row);

}  // namespace aula::io
