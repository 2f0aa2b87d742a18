#pragma once

#include "aula/questions.hpp"

namespace aula::io {

/// With its numbered answers, and perhaps the recipe's line for each.
std::string question_text(const Question& question, bool with_lines);
std::string how_to_answer(std::size_t count, const std::filesystem::path& recipe);

}  // namespace aula::io
