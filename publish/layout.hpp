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

  /// On a page, where a day with a single lane is 1.
  [[nodiscard]] double width() const { return 0.3 + 0.7 * lanes; }
};

struct Layout {
  Layout(const Agenda& agenda, const Week& week);

  [[nodiscard]] int rows() const { return static_cast<int>(edges.size()) - 1; }
  /// Of all days together.
  [[nodiscard]] int lanes() const;
  /// The row that begins at this edge.
  [[nodiscard]] int row_at(int slot) const;

  std::vector<DayLayout> days;
  /// The slots at which rows begin, and the last one ends: at each label, and wherever an entry
  /// begins or ends.
  std::vector<int> edges;
};

/// In letters.
int longest_word(const std::vector<std::string>& lines);
/// How many lines these take at a width in letters, broken between words.
int wrapped_lines(const std::vector<std::string>& lines, int width);

}  // namespace aula::publish
