#include <fmt/core.h>

#include "cli/command.hpp"
#include "cli/interview.hpp"
#include "platform/files.hpp"

namespace aula::cli {
namespace {

int run_answer(const Arguments& arguments) {
  const std::filesystem::path path = arguments.text("INSTANCE");
  const ReadOptions options = instance_options(arguments);
  if (!options.recipe.empty() && !std::filesystem::exists(options.recipe))
    platform::write_file(options.recipe, "");
  if (!arguments.has("as-0.2")) {
    print_warnings(read_by_asking(path, options));
    fmt::print("No question is open.\n");
    return kSuccess;
  }
  const std::vector<std::string> lines = former_answers(path, options);
  const std::filesystem::path recipe = add_answers(path, lines, options);
  if (!lines.empty()) fmt::print("Added to {}:\n", harmless(recipe.string()));
  for (const std::string& line : lines) fmt::print("  {}\n", harmless(line));
  fmt::print("No question is open.\n");
  return kSuccess;
}

}  // namespace

Command answer_command() {
  return {"answer",
          "Answer the questions that sheets raise, and keep the answers in their recipe",
          {"INSTANCE"},
          with_instance_options(
              {{"as-0.2", "", "ask nothing; keep the readings that Aula 0.2.0 took"}}),
          run_answer};
}

}  // namespace aula::cli
