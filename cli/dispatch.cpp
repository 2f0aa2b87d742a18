#include <fmt/core.h>

#include <algorithm>
#include <boost/program_options/options_description.hpp>
#include <boost/program_options/parsers.hpp>
#include <cstdio>
#include <sstream>

#include "cli/command.hpp"
#include "cli/interview.hpp"
#include "io/text.hpp"
#include "library/wording.hpp"
#include "platform/signals.hpp"

namespace aula::cli {
namespace {

namespace po = boost::program_options;

std::string usage(const Command& command) {
  std::string line = "aula " + command.name;
  for (const std::string& operand : command.operands) line += " " + operand;
  return line + " [options]";
}

void print_overview(std::FILE* stream, const std::vector<Command>& commands) {
  fmt::print(stream, "Aula makes university timetables and proves how good they are.\n\n");
  fmt::print(stream, "Usage: aula COMMAND [options]\n\nCommands:\n");
  for (const Command& command : commands)
    fmt::print(stream, "  {:<10}{}\n", command.name, command.summary);
  fmt::print(
      stream,
      "\n'aula COMMAND --help' lists a command's options; 'aula --version' prints the version.\n"
      "\nExit codes: 0 a timetable (or valid), 1 not valid, 2 bad usage or input,\n"
      "            3 proven infeasible, 4 none found in time, 70 internal error.\n");
}

po::options_description option_table(const Command& command) {
  constexpr unsigned kLineLength = 100;
  po::options_description description("Options", kLineLength);
  for (const Option& option : command.options) {
    if (option.value.empty()) {
      description.add_options()(option.name.c_str(), option.help.c_str());
    } else {
      description.add_options()(option.name.c_str(),
                                po::value<std::string>()->value_name(option.value),
                                option.help.c_str());
    }
  }
  description.add_options()("help,h", "show this help");
  return description;
}

/// In "-o --json" the value has been forgotten. A value like that is written "--output=--json".
void refuse_flag_as_value(const po::option& option) {
  if (option.original_tokens.size() < 2) return;
  const std::string& value = option.original_tokens.back();
  if (!value.starts_with("--")) return;  // Boost refuses the short flags itself.
  throw po::error(fmt::format("{0} lacks its value; if that really is '{1}', write --{2}={1}",
                              option.original_tokens.front(), value, option.string_key));
}

int run_command(const Command& command, const std::vector<std::string>& words,
                std::chrono::steady_clock::time_point start) {
  const po::options_description description = option_table(command);
  Arguments::Values values;
  std::vector<std::string> operands;
  try {
    // Abbreviations would stop working whenever an option is added.
    const int style =
        po::command_line_style::default_style & ~po::command_line_style::allow_guessing;
    const po::parsed_options parsed =
        po::command_line_parser(words).options(description).style(style).run();
    for (const po::option& option : parsed.options) {
      if (option.position_key >= 0) {
        operands.push_back(option.value.front());
        continue;
      }
      refuse_flag_as_value(option);
      // Of --costs and --no-costs, the later counts.
      if (option.string_key == "no-costs") values.erase("costs");
      values[option.string_key].push_back(option.value.empty() ? "" : option.value.front());
      const auto declared = std::ranges::find(command.options, option.string_key, &Option::name);
      const bool may_repeat = declared != command.options.end() && declared->may_repeat;
      if (values[option.string_key].size() > 1 && !may_repeat)
        throw po::error("--" + option.string_key + " is given twice");
    }
    if (values.contains("help")) {
      std::ostringstream options;
      options << description;
      fmt::print("Usage: {}\n\n{}.\n\n{}", usage(command), command.summary, options.str());
      return kSuccess;
    }
    if (operands.size() < command.operands.size())
      throw po::error(command.operands[operands.size()] + " is missing");
    if (operands.size() > command.operands.size()) {
      throw po::error("unexpected argument '" + operands[command.operands.size()] + "'");
    }
  } catch (const po::error& error) {
    throw Error(fmt::format("{}\nUsage: {}; see 'aula {} --help'", error.what(), usage(command),
                            command.name));
  }
  for (std::size_t at = 0; at < operands.size(); ++at) {
    if (operands[at].empty()) throw Error(command.operands[at] + " is empty");
    values[command.operands[at]] = {operands[at]};
  }
  Arguments arguments(std::move(values));
  arguments.process_start = start;
  return command.run(arguments);
}

int dispatch(const std::vector<std::string>& words) {
  const auto start = std::chrono::steady_clock::now();
  const std::vector<Command> commands{
      init_command(), check_command(),  answer_command(),   solve_command(),   repair_command(),
      move_command(), diff_command(),   validate_command(), explain_command(), show_command(),
      free_command(), export_command(), inspect_command(),  convert_command(), generate_command()};
  if (words.empty() || words.front() == "--help" || words.front() == "-h") {
    print_overview(words.empty() ? stderr : stdout, commands);
    return words.empty() ? kBadInput : kSuccess;
  }
  if (words.front() == "--version") {
    fmt::print("aula {}\n", version());
    return kSuccess;
  }
  const auto command = std::ranges::find(commands, words.front(), &Command::name);
  if (command == commands.end()) {
    std::vector<std::string_view> names(commands.size());
    std::ranges::transform(commands, names.begin(), &Command::name);
    const std::string hint = library::suggestion(words.front(), names);
    throw Error("unknown command '" + words.front() + "'" +
                (hint.empty() ? "; see 'aula --help'" : hint));
  }
  return run_command(*command, {words.begin() + 1, words.end()}, start);
}

int print_error(const char* kind, const std::string& message, int exit_code) {
  for (const std::string& line : io::split_at(harmless(message), '\n'))
    std::fprintf(stderr, "aula: %s%s\n", kind, line.c_str());
  return exit_code;
}

}  // namespace

int complain() {
  try {
    throw;
  } catch (const OpenQuestions& open) {
    std::fprintf(stderr, "aula: %s\n", harmless(open.what()).c_str());
    return kBadInput;
  } catch (const Error& error) {
    return print_error("", error.what(), kBadInput);
  } catch (const std::system_error& error) {
    if (error.code() == std::errc::resource_unavailable_try_again)
      return print_error("", "out of memory, or of threads", kInternalError);
    return print_error("", error.what(), kBadInput);
  } catch (const std::bad_alloc&) {
    return print_error("", "out of memory", kInternalError);
  } catch (const std::exception& error) {
    return print_error("internal error, please report it: ", error.what(), kInternalError);
  }
}

int run(const std::vector<std::string>& words) {
  platform::survive_size_limit();
  try {
    const int exit_code = dispatch(words);
    if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0)
      throw Error("cannot write to standard output");
    return exit_code;
  } catch (const std::exception&) {
    return complain();
  }
}

}  // namespace aula::cli
