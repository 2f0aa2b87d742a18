#include <algorithm>

#include "aula/questions.hpp"
#include "io/sheets/cells/words.hpp"
#include "io/sheets/recipe/question_text.hpp"
#include "model/clock.hpp"

namespace aula {
namespace {

std::string all_in_words(const std::vector<Question>& questions,
                         const std::filesystem::path& recipe) {
  constexpr std::size_t kMostShown = 30;
  std::string text;
  for (std::size_t at = 0; at < std::min(questions.size(), kMostShown); ++at)
    text += io::question_text(questions[at], true) + "\n";
  if (questions.size() > kMostShown) text += "'aula check' lists the others.\n";
  return text + io::how_to_answer(questions.size(), recipe);
}

}  // namespace

OpenQuestions::OpenQuestions(std::vector<Question> open, std::filesystem::path recipe_path)
    : Error(all_in_words(open, recipe_path)),
      questions(std::move(open)),
      recipe(std::move(recipe_path)) {}

std::string io::how_to_answer(std::size_t count, const std::filesystem::path& recipe) {
  return model::counted(static_cast<Cost>(count), "question") + (count == 1 ? " is" : " are") +
         " open. Add the line under each answer of yours to " +
         (recipe.empty() ? "the recipe" : recipe.string()) +
         ", or let 'aula answer' ask and do that";
}

std::string io::question_text(const Question& question, bool with_lines) {
  std::string text = Error(question.file, question.line, replaced(question.text, "\n", " ")).what();
  if (question.places > 1) text += " (" + std::to_string(question.places - 1) + " more like it)";
  int number = 0;
  for (const Question::Answer& answer : question.answers) {
    text += "\n  " + std::to_string(++number) + ". " + replaced(answer.reading, "\n", " ");
    if (with_lines) text += "\n       " + replaced(answer.line, "\n", "\n       ");
  }
  return text + "\n";
}

}  // namespace aula
