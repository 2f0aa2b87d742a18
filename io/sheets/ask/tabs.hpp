#pragma once

// Which tab holds which sheet.

#include "io/sheets/files/tab.hpp"
#include "io/sheets/recipe/doubts.hpp"

namespace aula::io {

/// A workbook's tabs, a folder's tables, or one list.
struct Book {
  std::string origin;
  std::vector<Tab> tabs;
  bool is_list = false;  ///< Whether it is one CSV file, which lists the courses whatever its name.
};

struct TabChoice {
  std::map<std::string_view, std::vector<const Tab*>> sheets{};
  std::vector<const Tab*> others{};  ///< Neither used nor ignored.
};

/// By their titles and by the recipe. Asks for the courses if no tab has them. Throws Error.
TabChoice choose_tabs(const Book& book, const Recipe& recipe, Doubts& doubts,
                      std::vector<Warning>& warnings);
void ask_for_week(const Book& book, const TabChoice& choice, Doubts& doubts);
/// Asks of each that may hold something that is missing, and notes the rest.
void ask_of_other_tabs(const TabChoice& choice, const std::vector<std::string>& day_names,
                       Doubts& doubts, std::vector<Warning>& warnings);

}  // namespace aula::io
