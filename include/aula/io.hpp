#pragma once

// Files. Formats are told from the content. Every function throws Error on bad input, and a file
// is replaced whole or not at all. Only a file of the kind that is written is replaced, never an
// instance that is not as Aula left it, and never a whole timetable with a partial one.

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "aula/solve.hpp"

namespace aula {

struct ReadOptions {
  /// For .ctt and .ectt files and their XML spelling: "UD1" to "UD5", or "avella". Empty means UD2,
  /// the ITC-2007 objective.
  std::string formulation{};
  /// For "avella": the first slot of the afternoon session. Absent: one session a day.
  std::optional<int> afternoon_slot{};
  /// Such as "windows-1252", for all text that has no byte-order mark and does not declare UTF-8.
  std::string encoding{};
  /// For sheets: what their own headings mean, each such as "Docente=Teachers" or "Credits=Notes".
  std::vector<std::string> columns{};
  /// For sheets without a week: such as "Mon-Fri 09:00-17:00", perhaps followed by "90 min".
  std::string week{};
  /// Other timetables, each a list, workbook or page as Aula exports them. The rooms, teachers and
  /// groups that they name are unavailable at those clock times, in those weeks.
  std::vector<std::string> around{};
  /// For sheets: their recipe, if it is not NAME.recipe beside them, or aula.recipe in their
  /// folder.
  std::string recipe{};
};

/// A problem from a FET file counts its costs in millionths of FET's soft-conflict total.
constexpr Cost kCostPerFetUnit = 1'000'000;

/// The cost as FET's total of soft conflicts; nothing unless the problem is from a FET file.
inline std::optional<double> fet_total(const Problem& problem, Cost cost) {
  if (problem.timetable_format != TimetableFormat::Fet) return std::nullopt;
  return static_cast<double>(cost) / kCostPerFetUnit;
}

/// Reads aula-1, sheets in a folder or a workbook, a FET file, an ITC-2007 file or an ITC 2019
/// file.
Problem read_problem(const std::filesystem::path& path, const ReadOptions& options = {});
/// Writes aula-1.
void write_problem(const Problem& problem, const std::filesystem::path& path);
/// Writes a new workbook if the path ends in .xlsx, and else CSV files into a folder that has none
/// of the sheets yet. Throws Error, naming the part, if sheets cannot state the problem.
void write_sheets(const Problem& problem, const std::filesystem::path& path);

/// Throws Error for a list that disagrees with the problem.
Timetable read_timetable(const Problem& problem, const std::filesystem::path& path);

struct TimetableFile {
  Timetable timetable{};
  std::vector<std::string> warnings{};  ///< Such as the entries that ITC-2007 says to drop.
  bool is_partial = false;              ///< Whether it is marked as leaving lectures out.
  /// The cells of a list that give a lecture other teachers, groups or names than the problem does.
  /// Either was edited, and only a timetable that is to be repaired or compared may have any.
  std::vector<std::string> disagreements{};
};

/// As read_timetable(), with all that the file says. `encoding` is as in ReadOptions.
TimetableFile read_timetable_file(const Problem& problem, const std::filesystem::path& path,
                                  const std::string& encoding = "");
/// As evaluate(), but a file that is marked partial, or has disagreements, is never valid.
Evaluation validate(const Problem& problem, const TimetableFile& file);

/// Writes the problem's timetable_format, or ITC 2019's XML for such a problem. A path that ends in
/// .html, .csv or .xlsx gets that export instead, without costs, and with the columns that a user
/// has added to the list that is there.
void write_timetable(const Problem& problem, const Timetable& timetable,
                     const std::filesystem::path& path);
/// The same, recording status, cost, bound, version and options where the format has room.
void write_timetable(const Problem& problem, const Result& result,
                     const std::filesystem::path& path);

}  // namespace aula
