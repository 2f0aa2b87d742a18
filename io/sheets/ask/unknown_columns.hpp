#pragma once

#include "io/sheets/recipe/grid.hpp"

namespace aula::io {

/// What the other sheets tell of what a column may hold.
struct Surroundings {
  std::set<std::string_view> sheets;
  std::vector<std::string> day_names;
  std::set<std::string> room_words;  ///< Case-folded.
};

/// Whether the heading is no column's, but a day's.
bool is_day_heading(const Grid& grid, std::size_t at, const std::vector<std::string>& day_names);

/// Asks of each column that Aula does not know and that could stand for something missing, and
/// notes the others. Returns whether the rows can be read meanwhile. Throws Error.
bool ask_of_unknown_columns(const Grid& grid, const Recipe& recipe, const Surroundings& around,
                            std::vector<Warning>& warnings);

}  // namespace aula::io
