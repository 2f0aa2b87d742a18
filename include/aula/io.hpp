#pragma once

// Files. Formats are told from the content. Every function throws Error on bad input, and a file
// is replaced whole or not at all.

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "aula/solve.hpp"

namespace aula {

/// For .ctt and .ectt files and their XML spelling.
struct ReadOptions {
  /// "UD1" to "UD5", or "avella". Empty means UD2, the ITC-2007 objective.
  std::string formulation{};
  /// For "avella": the first slot of the afternoon session. Absent: one session a day.
  std::optional<int> afternoon_slot{};
};

Problem read_problem(const std::filesystem::path& path, const ReadOptions& options = {});
/// Writes aula-1.
void write_problem(const Problem& problem, const std::filesystem::path& path);

/// Entries that the ITC-2007 format says to drop are described in `warnings`.
Timetable read_timetable(const Problem& problem, const std::filesystem::path& path,
                         std::vector<std::string>* warnings = nullptr);
/// Writes the problem's timetable_format.
void write_timetable(const Problem& problem, const Timetable& timetable,
                     const std::filesystem::path& path);
/// The same, recording status, cost, bound, version and options where the format has room.
void write_timetable(const Problem& problem, const Result& result,
                     const std::filesystem::path& path);

}  // namespace aula
