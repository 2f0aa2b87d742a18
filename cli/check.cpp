#include "aula/check.hpp"

#include <fmt/core.h>

#include "cli/command.hpp"
#include "cli/interview.hpp"
#include "cli/json.hpp"
#include "io/sheets/recipe/question_text.hpp"

namespace aula::cli {
namespace {

using Statements = std::vector<CheckReport::Statement>;

void print_statements(const char* heading, const Statements& statements, bool with_counts) {
  if (statements.empty()) return;
  fmt::print("{}\n", heading);
  for (const CheckReport::Statement& one : statements) {
    const std::string count =
        with_counts ? fmt::format(": {} lecture{}", one.lectures, one.lectures == 1 ? "" : "s")
                    : "";
    fmt::print("  {}{}\n", Error(one.file, one.line, one.text).what(), count);
  }
  fmt::print("\n");
}

Json statements_json(const Statements& statements) {
  return array_of(statements, [](const CheckReport::Statement& one) {
    return Json{
        {"text", one.text}, {"file", one.file}, {"line", one.line}, {"lectures", one.lectures}};
  });
}

Json question_json(const Question& question) {
  const auto answer_json = [](const Question::Answer& answer) {
    return Json{{"reading", answer.reading}, {"line", answer.line}};
  };
  return {{"text", question.text},
          {"file", question.file},
          {"line", question.line},
          {"places", question.places},
          {"answers", array_of(question.answers, answer_json)}};
}

int list_questions(const Arguments& arguments, const OpenQuestions& open) {
  if (arguments.has("json")) {
    print_json({}, {{"questions", array_of(open.questions, question_json)},
                    {"recipe", open.recipe.string()}});
  } else {
    for (const Question& question : open.questions)
      fmt::print("{}\n", harmless(io::question_text(question, true)));
  }
  fmt::print(stderr, "aula: {}\n", harmless(io::how_to_answer(open.questions.size(), open.recipe)));
  return kBadInput;
}

int run_check(const Arguments& arguments) {
  Problem problem;
  try {
    problem = read_problem(arguments.text("INSTANCE"), instance_options(arguments));
  } catch (const OpenQuestions& open) {
    return list_questions(arguments, open);
  }
  print_warnings(problem);
  const CheckReport report = check_problem(problem);
  if (arguments.has("json")) {
    print_json(problem, {{"questions", Json::array()},
                         {"courses", statements_json(report.courses)},
                         {"wishes", statements_json(report.wishes)},
                         {"rules", statements_json(report.rules)},
                         {"idle", statements_json(report.idle)},
                         {"overloads", statements_json(report.overloads)}});
  } else {
    print_statements("Courses", report.courses, false);
    print_statements("Wishes", report.wishes, true);
    print_statements("Rules", report.rules, true);
    print_statements("These bind nothing", report.idle, false);
    Statements warnings;
    for (const Warning& one : report.warnings) warnings.push_back({one.cause, one.file, one.line});
    print_statements("Warnings", warnings, false);
    print_statements("Overloads, each of which leaves no timetable", report.overloads, false);
    fmt::print("warnings {}, binding nothing {}, overloads {}\n", report.warnings.size(),
               report.idle.size(), report.overloads.size());
  }
  return report.overloads.empty() ? kSuccess : kInfeasible;
}

}  // namespace

Command check_command() {
  return {"check",
          "List the open questions, or say back each course, wish and rule, without solving",
          {"INSTANCE"},
          with_instance_options({{"json", "", "print one JSON object"}}),
          run_check};
}

}  // namespace aula::cli
