#include "aula/questions.hpp"

#include "io/sheets/files/sources.hpp"
#include "io/sheets/read/reader.hpp"
#include "platform/files.hpp"

namespace aula {
namespace {

void require_sheets(const std::filesystem::path& path) {
  if (!io::holds_sheets(path))
    throw Error(path.string(), 0, "only a workbook, a CSV file or a folder of them has a recipe");
}

}  // namespace

std::vector<Question> open_questions(const std::filesystem::path& path,
                                     const ReadOptions& options) {
  try {
    read_problem(path, options);
    return {};
  } catch (const OpenQuestions& open) {
    return open.questions;
  }
}

std::filesystem::path add_answers(const std::filesystem::path& path,
                                  const std::vector<std::string>& lines,
                                  const ReadOptions& options) {
  require_sheets(path);
  std::filesystem::path recipe = io::recipe_path(path, options);
  if (lines.empty()) return recipe;
  // Whatever else the path names is refused here, as it reads as no recipe.
  const std::string text = io::with_lines(io::read_recipe(path, options), lines);
  platform::write_file(recipe, text);
  return recipe;
}

std::vector<std::string> former_answers(const std::filesystem::path& path,
                                        const ReadOptions& options) {
  require_sheets(path);
  const io::Source recipe = io::read_recipe(path, options);
  return io::lines_for(io::Manner::Former, io::open_book(path, io::parse_recipe(recipe), options),
                       recipe, options);
}

}  // namespace aula
