#include "cli/tuning.hpp"

#include <fmt/core.h>

#include <charconv>

#include "aula/error.hpp"

namespace aula::cli {
namespace {

std::string rate_of(std::int64_t count, double seconds) {
  if (count == 0 || seconds <= 0) return "-";
  return fmt::format("{:.0f}", static_cast<double>(count) / seconds);
}

}  // namespace

std::map<std::string, double> read_parameters(const std::vector<std::string>& assignments) {
  std::map<std::string, double> parameters;
  for (const std::string& text : assignments) {
    const std::size_t sign = text.find('=');
    const char* const end = text.data() + text.size();
    const char* const number = sign == std::string::npos ? end : text.data() + sign + 1;
    double value = 0;
    const auto [rest, error] = std::from_chars(number, end, value);
    if (error != std::errc() || rest != end)
      throw Error("--set takes NAME=VALUE, where the value is a number, not '" + text + "'");
    if (!parameters.emplace(text.substr(0, sign), value).second)
      throw Error("--set gives the parameter " + text.substr(0, sign) + " twice");
  }
  return parameters;
}

void print_statistics(const std::vector<WorkerStatistics>& workers) {
  const auto print_row = [](const std::string& idle, const auto&... cells) {
    fmt::print("{:<14} {:>6} {:>8} {:>8} {:>10} {:>6} {:>9} {:>11}", cells...);
    fmt::print("{}{}\n", idle.empty() ? "" : "  ", idle);
  };
  fmt::print("\n");
  print_row("idle because", "worker", "copies", "seconds", "work", "timetables", "bounds",
            "moves/s", "conflicts/s");
  for (const WorkerStatistics& row : workers) {
    print_row(row.idle, row.name, row.copies, fmt::format("{:.2f}", row.seconds),
              fmt::format("{:.2f}", row.work), row.timetables, row.bounds,
              rate_of(row.moves, row.seconds), rate_of(row.conflicts, row.seconds));
  }
}

Json statistics_json(const std::vector<WorkerStatistics>& workers) {
  return array_of(workers, [](const WorkerStatistics& row) {
    return Json{{"name", row.name},
                {"copies", row.copies},
                {"seconds", row.seconds},
                {"work", row.work},
                {"timetables", row.timetables},
                {"bounds", row.bounds},
                {"moves", row.moves},
                {"conflicts", row.conflicts},
                {"idle", row.idle.empty() ? Json() : Json(row.idle)}};
  });
}

}  // namespace aula::cli
