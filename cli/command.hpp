#pragma once

// A subcommand declares its arguments once; the parser and its --help both read that table.

#include <chrono>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "aula/io.hpp"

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
};

/// What was typed, by the long name of each option and by the name of each operand. The getters
/// throw Error for a value of the wrong kind.
class Arguments {
 public:
  explicit Arguments(std::map<std::string, std::string> values) : values_(std::move(values)) {}

  [[nodiscard]] bool has(const std::string& name) const { return values_.contains(name); }
  [[nodiscard]] std::string text(const std::string& name, const std::string& otherwise = "") const;
  [[nodiscard]] std::optional<double> real(const std::string& name) const;
  [[nodiscard]] std::optional<int> integer(const std::string& name) const;
  [[nodiscard]] std::uint64_t seed() const;

  std::chrono::steady_clock::time_point process_start;

 private:
  template <typename Number>
  std::optional<Number> number(const std::string& name, const char* expected) const;

  std::map<std::string, std::string> values_;
};

struct Command {
  std::string name;
  std::string summary;
  std::vector<std::string> operands;
  std::vector<Option> options;
  int (*run)(const Arguments&);
};

Command solve_command();
Command validate_command();
Command inspect_command();
Command convert_command();
Command generate_command();

/// `options` plus those that read_instance() obeys.
std::vector<Option> with_instance_options(std::vector<Option> options);
/// Reads the operand INSTANCE.
Problem read_instance(const Arguments& arguments);
/// Throws Error if --output cannot be written, or is the instance.
void check_output(const Arguments& arguments);

/// Runs a command line, less the program's name, and returns the exit code.
int run(const std::vector<std::string>& words);

}  // namespace aula::cli
