// Finding the sheets in a folder or a workbook.

#include "io/sheets/files/sources.hpp"

#include <algorithm>
#include <set>

#include "io/list/list_table.hpp"
#include "io/sheets/cells/columns.hpp"
#include "io/sheets/files/workbook/workbook.hpp"
#include "io/sheets/read/reader.hpp"
#include "model/clock.hpp"
#include "model/faults.hpp"

namespace aula::io {
namespace {

/// Empty if the title is no sheet's.
std::string sheet_called(const std::string& title) {
  for (const SheetLayout& layout : sheet_layouts()) {
    for (const std::string& name : split_at(layout.other_names, '|')) {
      if (is_one_of(title, {layout.name, simplified(name)})) return std::string(layout.name);
    }
  }
  return "";
}

std::string misspelt_sheet(const std::string& title) {
  return model::suggestion(title, {kSheetNames.begin(), kSheetNames.end()});
}

std::string all_sheets() {
  return "; the sheets are " + model::joined({kSheetNames.begin(), kSheetNames.end()});
}

void add_sheet(Sheets& sheets, const std::string& name, Tab tab) {
  if (sheets.contains(name))
    throw Error(tab.name, 0, sheets[name].name + " is the same sheet; keep one of the two");
  sheets[name] = std::move(tab);
}

/// A lone table of any other name is the list of courses.
void adopt_lone_table(Sheets& sheets, std::vector<Tab>& others) {
  if (sheets.contains("courses") || others.size() != 1 || !misspelt_sheet(others[0].title).empty())
    return;
  sheets["courses"] = std::move(others.front());
  others.clear();
}

/// Refuses a CSV file of any other name, which might hold rules, unless it is a timetable.
Sheets sheets_in_folder(const std::filesystem::path& folder, const std::string& encoding) {
  std::error_code failure;
  const std::set<std::filesystem::path> files(std::filesystem::directory_iterator(folder, failure),
                                              {});
  if (failure) throw Error(folder.string(), 0, "cannot read it: " + failure.message());
  model::Faults faults;
  Sheets sheets;
  std::vector<Tab> others;
  std::map<std::string, std::string> workbooks;
  for (const std::filesystem::path& file : files) {
    const std::string title = lower_case(file.stem().string());
    const std::string type = lower_case(file.extension().string());
    // Only the first seven have always been sheets, whatever else the folder holds.
    const bool is_own = std::count(kSheetNames.begin(), kSheetNames.begin() + 7, title) > 0;
    if (is_own && (type == ".xlsx" || type == ".xls" || type == ".ods"))
      workbooks[title] = file.string();
    const bool is_table = type == ".csv" || type == ".tsv" || (is_own && type == ".txt");
    if (!is_table || title.starts_with('.') || title.starts_with('~')) continue;
    faults.attempt([&] {
      Tab tab = read_source(file, encoding);
      tab.title = title;
      const bool has_penalty = has_headings(tab, {{"Course"}, {"Penalty"}});
      if (sheet_called(title).empty() && is_lecture_list(tab) && !has_penalty) return;
      if (sheet_called(title).empty()) return others.push_back(std::move(tab));
      add_sheet(sheets, sheet_called(title), std::move(tab));
    });
  }
  adopt_lone_table(sheets, others);
  for (const Tab& tab : others) {
    const std::string hint = misspelt_sheet(tab.title);
    faults.add({tab.name, 0, "unknown sheet" + (hint.empty() ? all_sheets() : hint)});
  }
  faults.raise();
  for (const auto& [name, file] : workbooks) {
    if (sheets.contains(name)) continue;
    faults.add({file, 0, "save it as " + name + ".csv, or put all the sheets into one workbook"});
  }
  faults.raise();
  return sheets;
}

}  // namespace

bool is_named_like_sheet(const std::filesystem::path& file) {
  return !sheet_called(file.stem().string()).empty() &&
         is_one_of(file.extension().string(), {".csv", ".tsv", ".txt", ".xlsx", ".xls", ".ods"});
}

bool holds_sheets(const std::filesystem::path& path) {
  std::error_code ignored;
  return std::filesystem::is_directory(path, ignored) || is_workbook(path) ||
         is_one_of(path.extension().string(), {".csv", ".tsv"});
}

Sheets sheets_among(std::vector<Tab> tabs, std::vector<Warning>& warnings) {
  model::Faults faults;
  Sheets sheets;
  std::vector<Tab> others;
  for (Tab& tab : tabs) {
    const std::string name = sheet_called(tab.title);
    if (tab.records->empty() || is_one_of(tab.title, {"help", "notes", "readme"})) continue;
    if (name.empty()) {
      if (!tab.is_hidden || !misspelt_sheet(tab.title).empty()) others.push_back(std::move(tab));
      continue;
    }
    if (tab.is_hidden)
      warnings.push_back(
          {tab.name, 0, "this tab is hidden, but counts; delete it if it should not"});
    faults.attempt([&] { add_sheet(sheets, name, std::move(tab)); });
  }
  if (!sheets.contains("courses") && !others.empty() && is_lecture_list(others.front()))
    throw Error(others.front().name, 0, "this is a timetable, not an instance");
  adopt_lone_table(sheets, others);
  for (const Tab& tab : others) {
    const std::string hint = misspelt_sheet(tab.title);
    if (!hint.empty()) faults.add({tab.name, 0, "unknown sheet" + hint});
    warnings.push_back({tab.name, 0, "Aula ignores this tab" + all_sheets()});
  }
  faults.raise();
  return sheets;
}

Problem load_sheets(const std::filesystem::path& path, const ReadOptions& options) {
  std::vector<Warning> warnings;
  Sheets sheets;
  if (std::error_code ignored; std::filesystem::is_directory(path, ignored)) {
    sheets = sheets_in_folder(path, options.encoding);
  } else if (is_workbook(path)) {
    sheets = sheets_among(read_workbook(path), warnings);
  } else {
    sheets["courses"] = read_source(path, options.encoding);
    if (options.week.empty()) {
      throw Error(path.string(), 0,
                  "this is one sheet; name the folder that holds them all or, if it lists the "
                  "courses, give the hours as in --week 'Mon-Fri 09:00-17:00'");
    }
  }
  Problem problem = parse_sheets(path.string(), std::move(sheets), options);
  if (problem.courses.empty()) throw Error(path.string(), 0, "it lists no course");
  problem.warnings.insert(problem.warnings.begin(), warnings.begin(), warnings.end());
  return problem;
}

}  // namespace aula::io
