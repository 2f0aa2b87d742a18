#include "cli/command.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "cli/interview.hpp"
#include "io/text.hpp"
#include "platform/terminal.hpp"

namespace aula::cli {

std::string Arguments::text(const std::string& name, const std::string& otherwise) const {
  return has(name) ? values_.at(name).front() : otherwise;
}

std::vector<std::string> Arguments::list(const std::string& name) const {
  return has(name) ? values_.at(name) : std::vector<std::string>();
}

template <typename Number>
std::optional<Number> Arguments::number(const std::string& name, const char* expected) const {
  if (!has(name)) return std::nullopt;
  const std::string typed = text(name);
  Number value{};
  const auto [end, error] = std::from_chars(typed.data(), typed.data() + typed.size(), value);
  if (error != std::errc() || end != typed.data() + typed.size() || !std::isfinite(value) ||
      typed.starts_with('-')) {
    throw Error("--" + name + " is " + io::quoted(typed) + ", but must be " + expected +
                ", 0 or more");
  }
  return value;
}

std::optional<double> Arguments::real(const std::string& name) const {
  return number<double>(name, "a number");
}

std::optional<int> Arguments::integer(const std::string& name) const {
  return number<int>(name, "a whole number");
}

std::uint64_t Arguments::seed() const {
  return number<std::uint64_t>("seed", "a whole number").value_or(Options().seed);
}

std::vector<Option> with_instance_options(std::vector<Option> options) {
  options.push_back({"formulation", "NAME",
                     "for .ctt and .ectt files and their XML: UD1 to UD5, or avella (default: UD2, "
                     "the ITC-2007 objective)"});
  options.push_back({"afternoon-slot", "N",
                     "for avella: the first slot of the afternoon session (default: one session)"});
  options.push_back({"encoding", "NAME",
                     "such as windows-1252, for all input that does not say that it is Unicode"});
  options.push_back({"column", "HEADING=COLUMN",
                     "for sheets: what one of their own headings means; may be repeated", true});
  options.push_back(
      {"week", "HOURS",
       "for sheets without a week: such as 'Mon-Fri 09:00-17:00', or with '90 min' after it"});
  options.push_back({"around", "FILE",
                     "another timetable, as a list, workbook or page, whose rooms, teachers and "
                     "groups are taken; may be repeated",
                     true});
  options.push_back({"recipe", "FILE",
                     "for sheets: their recipe (default: NAME.recipe beside them, or aula.recipe "
                     "in their folder)"});
  return options;
}

ReadOptions instance_options(const Arguments& arguments) {
  return {.formulation = arguments.text("formulation"),
          .afternoon_slot = arguments.integer("afternoon-slot"),
          .encoding = arguments.text("encoding"),
          .columns = arguments.list("column"),
          .week = arguments.text("week"),
          .around = arguments.list("around"),
          .recipe = arguments.text("recipe")};
}

void print_warnings(const Problem& problem) {
  for (const Warning& warning : problem.warnings)
    fmt::print(stderr, "aula: warning: {}\n",
               Error(warning.file, warning.line, warning.cause).what());
}

Problem read_instance(const Arguments& arguments) {
  const auto read = platform::can_ask() && !arguments.has("json") ? read_by_asking : read_problem;
  Problem problem = read(arguments.text("INSTANCE"), instance_options(arguments));
  print_warnings(problem);
  return problem;
}

TimetableFile read_timetable_operand(const Problem& problem, const Arguments& arguments,
                                     const std::string& name) {
  TimetableFile file =
      read_timetable_file(problem, arguments.text(name), arguments.text("encoding"));
  // An old timetable is there for its places, and the instance is expected to have changed.
  if (name != "OLD") library::refuse_disagreements(file);
  file.warnings.insert(file.warnings.end(), file.disagreements.begin(), file.disagreements.end());
  for (const std::string& warning : file.warnings)
    fmt::print(stderr, "aula: warning: {}\n", warning);
  return file;
}

int exit_code_for(const Evaluation& verdict) {
  if (verdict.valid) return kSuccess;
  fmt::print(stderr, "aula: warning: the timetable is not valid: {}; 'aula validate' lists all\n",
             verdict.violations.front().message);
  return kNotValid;
}

std::vector<Option> with_subject_options(std::vector<Option> options, const std::string& what) {
  options.push_back({"group", "ID", "only this group's " + what + "; may be repeated", true});
  options.push_back({"teacher", "ID", "this teacher's", true});
  options.push_back({"room", "ID", "this room's", true});
  return options;
}

Option costs_option() {
  return {"costs", "",
          "in a page, list or workbook: add penalties, rules' names and unavailable hours"};
}

std::optional<library::TimetableOutput> timetable_output(const Problem& problem,
                                                         const Arguments& arguments,
                                                         const std::string& old_name) {
  if (!arguments.has("output")) return std::nullopt;
  return library::TimetableOutput(
      problem, arguments.text("output"),
      {arguments.text(old_name), arguments.text("encoding"), arguments.has("costs")});
}

}  // namespace aula::cli
