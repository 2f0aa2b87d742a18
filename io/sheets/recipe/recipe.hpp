#pragma once

// A recipe (docs/recipes.md): the lines that bring somebody's own tabs to Aula's sheets.

#include <filesystem>
#include <string>
#include <vector>

#include "aula/error.hpp"
#include "io/sheets/recipe/pattern.hpp"
#include "io/sheets/recipe/topics.hpp"
#include "io/text.hpp"

namespace aula::io {

enum class Verb : std::uint8_t {
  Hours,
  Encoding,
  Ignore,
  From,
  Header,
  Rename,
  Set,
  Cut,
  Separate,
  FillDown,
  Keep,
  Drop,
  Replace,
  Stack,
  Gather,
  Subheadings,
  Answer,
};

/// One line: SCOPE [SUBJECT, ...]: VERB NAME = VALUE, ...
struct Step {
  struct Item {
    Wording name;
    std::string value{};
  };

  int line = 0;         ///< 0 for what an option or the sheet of columns says.
  std::string scope{};  ///< A sheet, a tab or "file", case-folded; empty for every sheet.
  std::vector<Wording> subjects{};
  Verb verb = Verb::Answer;
  std::vector<Item> items{};
  Topic topic{};              ///< For an answer,
  std::string_view choice{};  ///< and its word among the topic's.
};

/// It is reported even while questions are open, since the step may have been meant to answer one.
class RecipeFault : public Error {
 public:
  using Error::Error;
};

struct Recipe {
  std::string name{};
  std::vector<Step> steps{};

  [[noreturn]] void fail(const Step& step, const std::string& cause) const;
  /// What the last line with this verb says, or nothing.
  [[nodiscard]] std::string said(Verb verb) const;
};

/// Throws Error, for a fault and past the limits.
Recipe parse_recipe(const Source& source);

/// As a recipe must spell the text, for it to mean itself.
std::string recipe_word(const std::string& text);
/// Such as "courses [Groups]: fill down".
std::string recipe_line(std::string_view scope, const std::vector<std::string>& subjects,
                        const std::string& rest);
/// The recipe's text with these lines at its end, where those that differ only in their items share
/// one. Throws Error if that is no recipe.
std::string with_lines(const Source& recipe, const std::vector<std::string>& lines);

}  // namespace aula::io
