#pragma once

// Where sheets have two fair readings, Aula asks, and a recipe keeps the answer (docs/recipes.md).

#include <filesystem>
#include <string>
#include <vector>

#include "aula/error.hpp"
#include "aula/io.hpp"

namespace aula {

struct Question {
  struct Answer {
    std::string reading{};
    /// What the recipe must say for it, perhaps in several lines. "..." is yours to fill in.
    std::string line{};
  };

  std::string file{};
  int line = 0;
  std::string text{};  ///< It quotes what was seen and, in a workbook, names the cell.
  int places = 1;      ///< How many places raise it; `line` is the first.
  std::vector<Answer> answers{};
};

/// What read_problem() throws while a question is open.
class OpenQuestions : public Error {
 public:
  OpenQuestions(std::vector<Question> open, std::filesystem::path recipe_path);

  std::vector<Question> questions;
  std::filesystem::path recipe;  ///< Where the answers go.
};

/// Empty if the file can be read. An answer may raise more. Throws Error for any other fault.
std::vector<Question> open_questions(const std::filesystem::path& path,
                                     const ReadOptions& options = {});

/// Adds the lines to the recipe of the sheets at `path`, and returns the recipe's own path.
std::filesystem::path add_answers(const std::filesystem::path& path,
                                  const std::vector<std::string>& lines,
                                  const ReadOptions& options = {});

/// The lines that the recipe lacks for the sheets to be read as Aula 0.2.0 read them.
std::vector<std::string> former_answers(const std::filesystem::path& path,
                                        const ReadOptions& options = {});

}  // namespace aula
