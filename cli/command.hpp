#pragma once

// A subcommand declares its arguments once; the parser and its --help both read that table.

#include <chrono>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "aula/io.hpp"
#include "library/timetable_output.hpp"

namespace aula::cli {

enum ExitCode {
  kSuccess = 0,
  kNotValid = 1,
  kBadInput = 2,
  kInfeasible = 3,
  kNoneFound = 4,
  kInternalError = 70,
};

struct Option {
  std::string name;   ///< "output,o" has the short form -o.
  std::string value;  ///< Shown in --help; empty for a switch.
  std::string help;
  bool may_repeat = false;
};

/// What was typed, by the long name of each option and by the name of each operand. The getters
/// throw Error for a value of the wrong kind.
class Arguments {
 public:
  using Values = std::map<std::string, std::vector<std::string>>;

  explicit Arguments(Values values) : values_(std::move(values)) {}

  [[nodiscard]] bool has(const std::string& name) const { return values_.contains(name); }
  [[nodiscard]] std::string text(const std::string& name, const std::string& otherwise = "") const;
  [[nodiscard]] std::vector<std::string> list(const std::string& name) const;
  [[nodiscard]] std::optional<double> real(const std::string& name) const;
  [[nodiscard]] std::optional<int> integer(const std::string& name) const;
  [[nodiscard]] std::uint64_t seed() const;

  std::chrono::steady_clock::time_point process_start;

 private:
  template <typename Number>
  std::optional<Number> number(const std::string& name, const char* expected) const;

  Values values_;
};

struct Command {
  std::string name;
  std::string summary;
  std::vector<std::string> operands;
  std::vector<Option> options;
  int (*run)(const Arguments&);
};

Command init_command();
Command check_command();
Command answer_command();
Command solve_command();
Command repair_command();
Command move_command();
Command diff_command();
Command validate_command();
Command explain_command();
Command show_command();
Command free_command();
Command export_command();
Command inspect_command();
Command convert_command();
Command generate_command();

/// `options` plus those that read_instance() obeys.
std::vector<Option> with_instance_options(std::vector<Option> options);
ReadOptions instance_options(const Arguments& arguments);
void print_warnings(const Problem& problem);
/// Reads the operand INSTANCE, and prints its warnings. On a terminal, it asks what is in doubt.
Problem read_instance(const Arguments& arguments);
/// Reads the timetable that this operand or option names, and prints its warnings.
TimetableFile read_timetable_operand(const Problem& problem, const Arguments& arguments,
                                     const std::string& name);
/// For a command that has shown a timetable; warns if it is not valid.
int exit_code_for(const Evaluation& verdict);
/// `options` plus --group, --teacher and --room, which choose whose `what` to show.
std::vector<Option> with_subject_options(std::vector<Option> options, const std::string& what);
Option costs_option();
/// For --output, if that is given. `old_name` is the option or operand that names the timetable
/// that is revised. Throws Error if nothing may be saved there.
std::optional<library::TimetableOutput> timetable_output(const Problem& problem,
                                                         const Arguments& arguments,
                                                         const std::string& old_name);

/// Prints the error, and returns its exit code. Only for use while an exception is being handled.
int complain();

/// Runs a command line, less the program's name, and returns the exit code.
int run(const std::vector<std::string>& words);

}  // namespace aula::cli
