#pragma once

// A timetable for people to read. One that is not valid is marked so, and shown without the
// lectures that name no course, room or time of the problem.

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "aula/timetable.hpp"

namespace aula {

enum class ExportFormat {
  Html,  ///< One page that loads nothing from elsewhere.
  Csv,
  Xlsx,
  Ics,   ///< A folder with a calendar for each group, teacher and room.
  Grid,  ///< Text for a terminal.
};

struct ExportOptions {
  /// Cuts the export to the weeks of these ids. With none, it has everybody's.
  std::vector<std::string> groups{};
  std::vector<std::string> teachers{};
  std::vector<std::string> rooms{};
  /// Adds what is not for everybody's eyes: penalties, the names of rules, the hours when somebody
  /// is unavailable, and the ids of students.
  bool costs = false;
  bool partial = false;  ///< Marks the timetable as one that leaves lectures out.
  int columns = 100;     ///< The width of a grid.

  /// Such as "08:00" and 60, in place of the problem's own clock.
  std::string first_slot{};
  std::optional<int> slot_minutes{};

  // For calendars. Dates are written like "2027-02-15".
  std::string term_start{};
  std::string term_end{};
  std::string time_zone{};              ///< Such as "Europe/Rome".
  std::vector<std::string> holidays{};  ///< Each a date, or "FIRST..LAST".
  std::vector<std::string> weekdays{};  ///< In English, if the days' own names are not.
};

/// In the words of MoveRequest.
struct FreeTime {
  std::string day{};    ///< Such as "Tue", or several between commas.
  std::string time{};   ///< Such as "10:00".
  std::string until{};  ///< The end; empty for just that moment.
  std::string weeks{};  ///< Such as "odd" or "1-6"; empty for all.
};

/// The real rooms that have no lecture at any of that time, and are not unavailable or booked then.
std::vector<Room> free_rooms(const Problem& problem, const Timetable& timetable,
                             const FreeTime& when);

/// The format that a path's ending names, if any: .html, .htm, .csv, .xlsx or .ics.
std::optional<ExportFormat> export_format(const std::filesystem::path& path);

/// The bytes of any format but Ics, which has many files.
std::string render(const Problem& problem, const Timetable& timetable, ExportFormat format,
                   const ExportOptions& options = {});

/// Returns the files that it wrote.
std::vector<std::filesystem::path> export_timetable(const Problem& problem,
                                                    const Timetable& timetable,
                                                    const std::filesystem::path& path,
                                                    ExportFormat format,
                                                    const ExportOptions& options = {});

}  // namespace aula
