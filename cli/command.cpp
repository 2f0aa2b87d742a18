#include "cli/command.hpp"

#include <charconv>
#include <cmath>

#include "io/output_file.hpp"
#include "io/text.hpp"

namespace aula::cli {

std::string Arguments::text(const std::string& name, const std::string& otherwise) const {
  return has(name) ? values_.at(name) : otherwise;
}

template <typename Number>
std::optional<Number> Arguments::number(const std::string& name, const char* expected) const {
  if (!has(name)) return std::nullopt;
  const std::string& typed = values_.at(name);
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
  return options;
}

Problem read_instance(const Arguments& arguments) {
  return read_problem(arguments.text("INSTANCE"),
                      {arguments.text("formulation"), arguments.integer("afternoon-slot")});
}

void check_output(const Arguments& arguments) {
  if (!arguments.has("output")) return;
  const std::string output = arguments.text("output");
  std::error_code ignored;
  if (!io::is_stream(output) &&
      std::filesystem::equivalent(output, arguments.text("INSTANCE"), ignored)) {
    throw Error(output, 0, "this is the instance; choose another output file");
  }
  io::check_writable(output);
}

}  // namespace aula::cli
