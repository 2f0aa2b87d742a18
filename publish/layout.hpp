#pragma once

// Where things stand in a week's grid, whichever format draws it.

#include <vector>

#include "publish/agenda.hpp"

namespace aula::publish {

/// An entry within a day. Entries that overlap stand side by side.
struct Tile {
  int entry;
  int lane;
  int lanes;  ///< Among those that it overlaps, directly or not.
};

/// Slots without a lecture, in which none may be held.
struct Closure {
  int start;
  int end;
  bool is_for_all;  ///< Or else only the week's owner is unavailable.

  [[nodiscard]] const char* word() const { return is_for_all ? "Closed" : "Unavailable"; }
};

struct DayLayout {
  std::vector<Tile> tiles{};  ///< By their start.
  std::vector<Closure> closures{};
  int lanes = 1;
};

struct Layout {
  Layout(const Agenda& agenda, const Week& week);

  [[nodiscard]] int rows() const { return static_cast<int>(edges.size()) - 1; }
  /// The row that begins at this edge.
  [[nodiscard]] int row_at(int slot) const;

  std::vector<DayLayout> days;
  /// The slots at which rows begin, and the last one ends: at each label, and wherever an entry
  /// begins or ends.
  std::vector<int> edges;
};

}  // namespace aula::publish
