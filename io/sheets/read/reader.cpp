#include "io/sheets/read/reader.hpp"

#include <algorithm>

#include "io/sheets/cells/columns.hpp"
#include "io/sheets/cells/times.hpp"
#include "io/sheets/files/csv.hpp"
#include "io/sheets/read/enrolments.hpp"
#include "io/sheets/read/joint_classes.hpp"
#include "io/sheets/read/loads.hpp"
#include "io/sheets/read/patterns.hpp"
#include "io/sheets/read/reading.hpp"
#include "io/sheets/read/week_sheet.hpp"
#include "model/weekly/check/check.hpp"

namespace aula::io {
namespace {

/// The week sheet that "Mon-Fri 09:00-17:00 90 min; Sat 09:00-12:00" stands for.
Tab week_from_option(const std::string& typed) {
  std::vector<std::vector<std::string>> rows{{"Days", "From", "To", "Slot minutes"}};
  for (std::string part : pieces(typed, {";"})) {
    std::string minutes = rows.size() == 1 ? "60" : "";
    if (cut_suffix(part, "min") || cut_suffix(part, "minutes")) {
      const std::size_t space = part.rfind(' ') + 1;
      minutes = part.substr(space);
      part = trimmed(part.substr(0, space));
      cut_suffix(part, ",");
    }
    const DaysAndHours time = split_days_and_hours(part);
    if (time.days.empty() || time.from.empty()) {
      throw Error("the week is " + io::quoted(typed) +
                  ", but must be such as 'Mon-Fri 09:00-17:00' or 'Mon-Fri 09:00-18:00 90 min'");
    }
    rows.push_back({time.days, time.from, time.to, minutes});
  }
  return decode("--week", csv_text(rows));
}

std::vector<Mapping> mappings_of(const Sheets& sheets, const ReadOptions& options) {
  std::vector<Mapping> mappings;
  for (const std::string& typed : options.columns) {
    const std::size_t sign = typed.rfind('=');
    if (sign == std::string::npos)
      throw Error("a column is given as " + io::quoted(typed) + ", but must be HEADING=COLUMN");
    mappings.push_back({typed.substr(0, sign), typed.substr(sign + 1), "", {"--column"}});
  }
  if (!sheets.contains("columns")) return mappings;
  for (const Row& row : read_table(sheets.at("columns"), layout_of("columns").columns)) {
    const std::string sheet = lower_case(row.text("Sheet"));
    if (!sheet.empty() && std::ranges::count(kSheetNames, sheet) == 0)
      row.refuse("Sheet",
                 "blank, or one of " + model::joined({kSheetNames.begin(), kSheetNames.end()}));
    mappings.push_back(
        {row.required("Heading"), row.required("Means"), sheet, row.remark("Heading", "")});
  }
  return mappings;
}

using Tables = std::map<std::string_view, std::vector<Row>>;

Tables read_tables(Reading& reading, const Sheets& sheets, std::vector<Mapping> mappings) {
  Tables tables;
  int lines = 0;
  for (const SheetLayout& layout : sheet_layouts()) {
    const auto sheet = sheets.find(std::string(layout.name));
    if (sheet == sheets.end() || layout.name == "columns") continue;
    const Tab& tab = sheet->second;
    reading.sheets.insert(sheet->first);
    reading.lines_before[&tab] = lines;
    reading.problem.sheets.push_back({tab.name, lines + 1});
    lines += tab.last_line();
    reading.faults.attempt([&] {
      tables[layout.name] =
          read_table(tab, layout.columns, {layout.name, &mappings, &reading.problem.warnings});
    });
  }
  // Without one sheet, the next would be full of unknown ids.
  reading.faults.raise();
  for (const Mapping& mapping : mappings) {
    if (mapping.is_used) continue;
    reading.problem.warnings.push_back({mapping.source.file, mapping.source.line,
                                        mapping.source.cause + "no sheet with a column " +
                                            io::quoted(mapping.column) + " has the heading " +
                                            io::quoted(mapping.heading)});
  }
  return tables;
}

void sort_warnings(Problem& problem) {
  const auto place = [&](const Warning& warning) {
    return std::pair(std::ranges::find(problem.sheets, warning.file, &Sheet::file), warning.line);
  };
  std::ranges::stable_sort(problem.warnings, {}, place);
}

}  // namespace

Problem parse_sheets(const std::string& origin, Sheets sheets, const ReadOptions& options) {
  if (!options.week.empty()) {
    if (sheets.contains("week"))
      throw Error(sheets["week"].name, 0, "this sheet gives the week, so no option may");
    sheets["week"] = week_from_option(options.week);
  }
  if (sheets.contains("groups") && !sheets.contains("enrolments") &&
      lists_students(sheets["groups"]))
    sheets["enrolments"] = std::move(sheets.extract("groups").mapped());
  Reading reading;
  reading.problem.file = origin;
  const bool is_book =
      std::filesystem::path(origin).has_extension() &&
      std::ranges::all_of(sheets, [](auto& sheet) { return sheet.second.text.empty(); });
  for (const std::string name : {"week", "courses"}) {
    if (sheets.contains(name)) continue;
    reading.faults.add(
        {origin, 0,
         "there is no " + (is_book ? "tab called " + name : name + ".csv") +
             (name == "week" ? ", and no --week such as 'Mon-Fri 09:00-17:00'" : "") +
             "; 'aula init' writes an example"});
  }
  reading.faults.raise();
  Tables tables = read_tables(reading, sheets, mappings_of(sheets, options));
  if (tables["week"].empty())
    throw Error(sheets["week"].name, 1, "it needs a row such as: Mon-Fri, 08:00, 18:00, 60");
  reading.week = read_week(tables["week"], reading.problem);
  read_rooms(reading, tables["rooms"]);
  read_travel(reading, tables["travel"]);
  const std::vector<Row> loads = read_teachers(reading, tables["teachers"]);
  declare_groups(reading, tables["groups"]);
  read_courses(reading, tables["courses"]);
  read_groups(reading, tables["groups"]);
  read_enrolments(reading, tables["enrolments"]);
  read_loads(reading, tables["courses"]);
  read_joint_classes(reading, tables["courses"], tables["rules"]);
  read_wishes(reading, tables["wishes"]);
  tables["rules"].insert(tables["rules"].end(), loads.begin(), loads.end());
  read_student_rules(reading, tables["rules"]);
  read_rules(reading, tables["rules"]);
  count_in_periods(reading);
  reading.faults.attempt([&] { model::check(reading.problem); });
  reading.faults.raise();
  sort_warnings(reading.problem);
  return std::move(reading.problem);
}

}  // namespace aula::io
