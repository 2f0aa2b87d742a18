#include "cli/interview.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <iostream>

#include "io/sheets/cells/words.hpp"
#include "io/sheets/recipe/question_text.hpp"
#include "io/sheets/recipe/recipe.hpp"

namespace aula::cli {
namespace {

constexpr std::string_view kGap = "...";

/// Nothing at the end of the input.
std::optional<std::string> reply_to(const std::string& prompt) {
  for (std::string reply;;) {
    fmt::print(stderr, "{}: ", prompt);
    if (!std::getline(std::cin, reply)) return std::nullopt;
    if (!io::trimmed(reply).empty()) return std::string(io::trimmed(reply));
  }
}

std::optional<std::string> line_chosen(const Question& question) {
  fmt::print(stderr, "\n{}", harmless(io::question_text(question, false)));
  while (const auto reply =
             reply_to(fmt::format("Your answer, from 1 to {}", question.answers.size()))) {
    const int number = io::parse_whole_number(*reply).value_or(0);
    if (number < 1 || number > std::ssize(question.answers)) continue;
    std::string line = question.answers[number - 1].line;
    if (!line.starts_with(kGap) && !line.ends_with(kGap)) return line;
    const std::optional<std::string> own = reply_to("Which");
    if (!own) break;
    return line.replace(line.starts_with(kGap) ? 0 : line.size() - kGap.size(), kGap.size(),
                        io::recipe_word(*own));
  }
  return std::nullopt;
}

/// Returns false if the input ends.
bool take_answers(const OpenQuestions& open, std::vector<std::string>& lines) {
  for (const Question& question : open.questions) {
    const std::optional<std::string> line = line_chosen(question);
    if (!line) return false;
    lines.push_back(*line);
    // Another header makes other columns of all those that are still to be asked about.
    if (line->find(": header ") != std::string::npos) break;
  }
  return true;
}

}  // namespace

Problem read_by_asking(const std::filesystem::path& path, const ReadOptions& options) {
  for (bool has_input = true;;) {
    std::vector<std::string> lines;
    try {
      return read_problem(path, options);
    } catch (const OpenQuestions& open) {
      if (!has_input) throw;
      has_input = take_answers(open, lines);
    }
    fmt::print(stderr, "\n");
    if (!lines.empty())
      fmt::print(stderr, "Your answers are kept in {}.\n",
                 harmless(add_answers(path, lines, options).string()));
  }
}

std::string harmless(std::string text) {
  std::ranges::replace_if(
      text, [](unsigned char c) { return (c < ' ' && c != '\n') || c == 0x7F; }, '?');
  return text;
}

}  // namespace aula::cli
